package carrier.syntax.parse;

import carrier.syntax.Argument;
import carrier.syntax.Expression;
import carrier.syntax.Member;
import carrier.syntax.TypeSyntax;
import java.util.List;
import java.util.stream.Stream;

/** Measures how high a tree is. */
final class Heights {
    private Heights() {}

    /** Works level by level, since the tree may be too high to recurse on. */
    static boolean exceeds(Expression expression, int most) {
        if (expression.span().end() - expression.span().start() <= most) {
            // Each level takes at least one character.
            return false;
        }
        List<Expression> level = List.of(expression);
        for (int height = 0; height < most && !level.isEmpty(); height++) {
            level = level.stream().flatMap(Heights::parts).toList();
        }
        return !level.isEmpty();
    }

    private static Stream<Expression> parts(Expression expression) {
        if (expression instanceof Expression.Binary binary) {
            return Stream.of(binary.left(), binary.right());
        } else if (expression instanceof Expression.Access access) {
            return Stream.of(access.target());
        } else if (expression instanceof Expression.Index index) {
            return Stream.of(index.target(), index.index());
        } else if (expression instanceof Expression.Call call) {
            return Stream.concat(
                    Stream.of(call.callee()), call.arguments().stream().map(Argument::value));
        } else if (expression instanceof Expression.Group group) {
            return Stream.of(group.inner());
        } else if (expression instanceof Expression.Not not) {
            return Stream.of(not.operand());
        } else if (expression instanceof Expression.Negation negation) {
            return Stream.of(negation.operand());
        } else if (expression instanceof Expression.Lambda lambda) {
            return Stream.of(lambda.body());
        } else if (expression instanceof Expression.Interpolation interpolation) {
            return interpolation.parts().stream();
        } else if (expression instanceof Expression.ArrayLiteral array) {
            return array.items().stream();
        } else if (expression instanceof Expression.RecordLiteral record) {
            return record.entries().stream().map(Expression.Entry::value);
        } else if (expression instanceof Expression.If choice) {
            return Stream.concat(
                    choice.branches().stream().flatMap(branch -> Stream.of(branch.condition(), branch.body())),
                    Stream.of(choice.otherwise()));
        } else if (expression instanceof Expression.Match match) {
            return Stream.concat(
                    Stream.of(match.subject()), match.arms().stream().map(arm -> arm.body()));
        }
        return Stream.empty();
    }

    /** The levels inside a type: none for a plain name. */
    static int of(TypeSyntax type) {
        if (type instanceof TypeSyntax.ArrayOf array) {
            return 1 + of(array.element());
        } else if (type instanceof TypeSyntax.OptionalOf optional) {
            return 1 + of(optional.inner());
        }
        int height = 0;
        if (type instanceof TypeSyntax.Named named) {
            for (TypeSyntax argument : named.arguments()) {
                height = Math.max(height, 1 + of(argument));
            }
        } else if (type instanceof TypeSyntax.Inline inline) {
            for (Member member : inline.members()) {
                height = Math.max(height, 1 + of(member));
            }
        }
        return height;
    }

    private static int of(Member member) {
        if (member instanceof Member.Field field) {
            return of(field.type());
        }
        return member instanceof Member.Spread spread ? of(spread.type()) : 0;
    }
}
