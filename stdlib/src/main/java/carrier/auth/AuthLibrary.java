package carrier.auth;

import static carrier.auth.AuthTypes.TOKENS;
import static carrier.auth.AuthTypes.USER;
import static carrier.types.Scalar.BOOL;
import static carrier.types.Scalar.JSON;
import static carrier.types.Scalar.STRING;

import carrier.database.Identity;
import carrier.database.Work;
import carrier.eval.Arguments;
import carrier.eval.Body;
import carrier.library.Builtin;
import carrier.library.CallSite;
import carrier.library.Effect;
import carrier.library.Library;
import carrier.library.Parameter;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.value.Failure;
import carrier.value.Parties;
import carrier.value.ProblemCode;
import carrier.value.RecordValue;
import carrier.value.Values;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code auth} namespace. Its host is a {@link Work} that has the service {@link Authentication}. */
public final class AuthLibrary implements Library {
    @Override
    public String namespace() {
        return "auth";
    }

    @Override
    public String doc() {
        return "The caller, stored users and their tokens. A call is part of the transaction that it runs in.";
    }

    @Override
    public List<RecordType> types() {
        return List.of(USER, TOKENS);
    }

    @Override
    public List<Builtin> builtins() {
        return Stream.of(callerCalls(), userCalls(), tokenCalls())
                .flatMap(List::stream)
                .toList();
    }

    private static List<Builtin> callerCalls() {
        return List.of(
                Builtin.of(Effect.CALLER, "current_user", "The caller, from their token; 401 if there is none.")
                        .gives(USER)
                        .runs(AuthLibrary::currentUser),
                Builtin.of(
                                Effect.CALLER,
                                "party",
                                "The caller as a [party](protocols.md), by these claims; 403 if one is missing.")
                        .takes("claim", STRING)
                        .takes(Parameter.rest("claims"))
                        .gives(Parties.TYPE)
                        .binds(CallerParty::bind),
                Builtin.of(Effect.CALLER, "optional_user", "The caller, from their token, or `null`.")
                        .gives(USER.optional())
                        .runs(arguments -> AuthTypes.of(work(arguments).identity())),
                Builtin.of(
                                Effect.ASSUME,
                                "assume",
                                "In a middleware, makes this the caller for the rest of the request.")
                        .takes("id", Scalar.UUID)
                        .takes("tenant_id", STRING.optional(), null)
                        .takes("roles", STRING.array(), List.of())
                        .runs(does(AuthLibrary::assume)));
    }

    private static List<Builtin> userCalls() {
        return List.of(
                Builtin.of(Effect.WRITE, "register", "Stores an unverified user; 409 if the address is taken.")
                        .mayFail(ProblemCode.CONFLICT)
                        .takes("email", STRING)
                        .takes("name", STRING)
                        .takes("password", STRING.optional())
                        .takes("roles", STRING.array(), List.of())
                        .takes("tenant_id", STRING.optional(), null)
                        .gives(USER)
                        .runs(AuthLibrary::register),
                Builtin.of(
                                Effect.READ,
                                "login",
                                "The user with this password, or 401; 429 after ten failures a minute.")
                        .mayFail(ProblemCode.UNAUTHORIZED, ProblemCode.RATE_LIMITED)
                        .takes("email", STRING)
                        .takes("password", STRING)
                        .gives(USER)
                        .runs(arguments -> AuthTypes.of(authentication(arguments)
                                .logins()
                                .login(work(arguments), arguments.string(0), arguments.string(1)))),
                Builtin.of(Effect.READ, "find_user", "The stored user with this `id` or this `email`, or `null`.")
                        .takes("id", Scalar.UUID.optional(), null)
                        .takes("email", STRING.optional(), null)
                        .gives(USER.optional())
                        .binds(AuthLibrary::findUser),
                Builtin.of(Effect.WRITE, "update_user", "Changes what is not `null`. Gives the user, if any.")
                        .mayFail(ProblemCode.CONFLICT)
                        .takes("id", Scalar.UUID)
                        .takes("email", STRING.optional(), null)
                        .takes("email_verified", BOOL.optional(), null)
                        .takes("name", STRING.optional(), null)
                        .takes("password", STRING.optional(), null)
                        .takes("roles", STRING.array().optional(), null)
                        .takes("tenant_id", STRING.optional(), null)
                        .gives(USER.optional())
                        .runs(AuthLibrary::updateUser),
                Builtin.of(Effect.WRITE, "delete_user", "Removes a user and their tokens; 409 if rows belong to them.")
                        .takes("id", Scalar.UUID)
                        .runs(does(arguments -> Users.delete(work(arguments), id(arguments)))));
    }

    private static List<Builtin> tokenCalls() {
        return List.of(
                Builtin.of(
                                Effect.WRITE,
                                "issue_tokens",
                                "Signs a stored user in. What is given replaces what is stored.")
                        .takes("user_id", Scalar.UUID)
                        .takes("tenant_id", STRING.optional(), null)
                        .takes("roles", STRING.array().optional(), null)
                        .takes("claims", JSON, null)
                        .gives(TOKENS)
                        .runs(AuthLibrary::issueTokens),
                Builtin.of(
                                Effect.WRITE,
                                "start_session",
                                "Signs a stored user in [by cookie](sessions.md), as `issue_tokens` does by token.")
                        .takes("user_id", Scalar.UUID)
                        .takes("tenant_id", STRING.optional(), null)
                        .takes("roles", STRING.array().optional(), null)
                        .takes("claims", JSON, null)
                        .runs(does(arguments -> Objects.requireNonNull(
                                        authentication(arguments).sessions())
                                .start(work(arguments), id(arguments), overrides(arguments, "start_session")))),
                Builtin.of(Effect.WRITE, "end_session", "Ends the session of the request's cookie, if it has one.")
                        .runs(does(arguments -> Sessions.end(
                                work(arguments), authentication(arguments).cookies()))),
                Builtin.of(Effect.WRITE, "refresh", "New tokens for a refresh token, which is then spent; or 401.")
                        .mayFail(ProblemCode.UNAUTHORIZED)
                        .takes("refresh_token", STRING)
                        .gives(TOKENS)
                        .runs(arguments -> AuthTypes.of(
                                authentication(arguments).signIns().refresh(work(arguments), arguments.string(0)))),
                Builtin.of(Effect.WRITE, "logout", "Revokes a refresh token, and the others of its sign-in.")
                        .takes("refresh_token", STRING)
                        .runs(does(arguments -> SignIns.logout(work(arguments), arguments.string(0)))),
                Builtin.of(
                                Effect.WRITE,
                                "revoke",
                                "Ends a user's refresh tokens and sessions, or those for one tenant.")
                        .takes("user_id", Scalar.UUID)
                        .takes("tenant_id", STRING.optional(), null)
                        .runs(does(arguments -> SignIns.revoke(work(arguments), id(arguments), text(arguments, 1)))));
    }

    private static Object currentUser(Arguments arguments) {
        RecordValue user = AuthTypes.of(work(arguments).identity());
        if (user == null) {
            throw Authentication.noToken();
        }
        return user;
    }

    private static void assume(Arguments arguments) {
        List<String> roles = Objects.requireNonNull(Users.roles(arguments.get(2)));
        work(arguments).assume(Identity.assumed(id(arguments), text(arguments, 1), roles));
    }

    private static @Nullable Object register(Arguments arguments) {
        return AuthTypes.of(Users.register(
                work(arguments),
                arguments.string(0),
                arguments.string(1),
                text(arguments, 2),
                Objects.requireNonNull(Users.roles(arguments.get(3))),
                text(arguments, 4)));
    }

    private static Body findUser(CallSite site) {
        if (site.isGiven(0) == site.isGiven(1)) {
            site.error(1, "wrong-arguments", "`auth.find_user` takes either `id:` or `email:`", "give exactly one");
        }
        return arguments -> {
            UUID id = arguments.optional(0, UUID.class);
            String email = text(arguments, 1);
            if (email == null) {
                return id == null ? null : AuthTypes.of(Users.withId(work(arguments), id));
            }
            Users.Stored stored = Users.withEmail(work(arguments), email);
            // No password is asked here, so a program may take the address as proof of who this is.
            return stored != null && Emails.isOneMailbox(stored.user().email(), email)
                    ? AuthTypes.of(stored.user())
                    : null;
        };
    }

    private static @Nullable Object updateUser(Arguments arguments) {
        Users.Changes changes = new Users.Changes(
                text(arguments, 1),
                arguments.optional(2, Boolean.class),
                text(arguments, 3),
                text(arguments, 4),
                Users.roles(arguments.get(5)),
                text(arguments, 6));
        return AuthTypes.of(Users.update(work(arguments), id(arguments), changes));
    }

    private static Object issueTokens(Arguments arguments) {
        Overrides overrides = overrides(arguments, "issue_tokens");
        return AuthTypes.of(authentication(arguments).signIns().issue(work(arguments), id(arguments), overrides));
    }

    private static Overrides overrides(Arguments arguments, String call) {
        Object claims = Objects.requireNonNullElse(arguments.get(3), Map.of());
        if (!(claims instanceof Map)) {
            throw Failure.internal("The `claims` of `auth." + call + "` must be a record or a map");
        }
        return new Overrides(text(arguments, 1), Users.roles(arguments.get(2)), Values.map(claims));
    }

    private static Body does(Consumer<Arguments> action) {
        return arguments -> {
            action.accept(arguments);
            return null;
        };
    }

    private static Work work(Arguments arguments) {
        return Work.of(arguments.host());
    }

    private static Authentication authentication(Arguments arguments) {
        return arguments.host().service(Authentication.class);
    }

    private static UUID id(Arguments arguments) {
        return arguments.get(0, UUID.class);
    }

    private static @Nullable String text(Arguments arguments, int index) {
        return arguments.optional(index, String.class);
    }
}
