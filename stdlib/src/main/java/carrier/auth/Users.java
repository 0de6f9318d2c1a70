package carrier.auth;

import carrier.database.Bind;
import carrier.database.ColumnCodec;
import carrier.database.Query;
import carrier.database.Row;
import carrier.database.Violation;
import carrier.database.Work;
import carrier.pure.Uuids;
import carrier.types.Scalar;
import carrier.value.Failure;
import carrier.value.FieldError;
import carrier.value.ProblemCode;
import carrier.value.Values;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The stored users. */
public final class Users {
    static final ColumnCodec ROLES = ColumnCodec.of(Scalar.STRING.array().optional());

    private static final String SELECT = """
            select u.id, u.email, c.email_verified, u.name, c.roles, u.tenant, c.password_hash
            from carrier.users u join carrier.credentials c on c.user_id = u.id
            """;

    private static final String INSERT = """
            with added as (
              insert into carrier.users (id, email, name, tenant, created_at) values (?, ?, ?, ?, ?) returning id)
            insert into carrier.credentials (user_id, email_key, email_verified, password_hash, roles)
            select id, ?, ?, ?, ? from added""";

    private static final String UPDATE = """
            with changed as (
              update carrier.users
              set email = coalesce(?, email), name = coalesce(?, name), tenant = nullif(coalesce(?, tenant), '')
              where id = ? returning id, ?::text as new_key)
            update carrier.credentials
            set email_key = coalesce(new_key, email_key),
              email_verified = coalesce(?, email_verified and email_key = coalesce(new_key, email_key)),
              password_hash = coalesce(?, password_hash),
              roles = coalesce(?, roles)
            from changed where user_id = changed.id""";

    /** A user with the hash of their password, if they have one. */
    record Stored(User user, @Nullable String passwordHash) {}

    /** New values for a user. A null changes nothing, and an empty tenant removes it. */
    record Changes(
            @Nullable String email,
            @Nullable Boolean verified,
            @Nullable String name,
            @Nullable String password,
            @Nullable List<String> roles,
            @Nullable String tenant) {}

    private Users() {}

    /**
     * Stores a verified user, named after their address, and gives their id. It throws a {@link Failure} that names the
     * field if the address is taken or is none, or if the password is empty.
     */
    public static UUID addVerified(
            Work work, String email, String password, List<String> roles, @Nullable String tenant) {
        User user = new User(Uuids.v7(work.now()), Emails.checked(email), true, Emails.localPart(email), roles, tenant);
        insert(work, user, password);
        return user.id();
    }

    static User register(
            Work work,
            String email,
            String name,
            @Nullable String password,
            List<String> roles,
            @Nullable String tenant) {
        User user = new User(Uuids.v7(work.now()), Emails.checked(email), false, name, roles, tenant);
        insert(work, user, password);
        return user;
    }

    static @Nullable User withId(Work work, UUID id) {
        Stored stored =
                work.first(Query.read(SELECT + "where u.id = ?", Bind.uuid(id)).asPrivileged(), Users::read);
        return stored == null ? null : stored.user;
    }

    static @Nullable Stored withEmail(Work work, String email) {
        return work.first(
                Query.read(SELECT + "where c.email_key = ?", Bind.text(Emails.key(email)))
                        .asPrivileged(),
                Users::read);
    }

    static @Nullable User update(Work work, UUID id, Changes changes) {
        String email = changes.email == null ? null : Emails.checked(changes.email);
        Query update = Query.of(
                        UPDATE,
                        Bind.text(email),
                        Bind.text(changes.name),
                        Bind.text(changes.tenant),
                        Bind.uuid(id),
                        Bind.text(email == null ? null : Emails.key(email)),
                        Bind.bool(changes.verified),
                        hashed(work, changes.password),
                        ROLES.bind(changes.roles))
                .asPrivileged();
        return work.atomically(() -> {
            work.execute(update.onViolation(Users::emailTaken));
            if (changes.password != null) {
                SignIns.revoke(work, id, null);
            }
            return withId(work, id);
        });
    }

    static void delete(Work work, UUID id) {
        work.execute(Query.of("delete from carrier.users where id = ?", Bind.uuid(id))
                .asPrivileged()
                .onViolation(violation -> violation.kind() == Violation.Kind.FOREIGN_KEY
                        ? ProblemCode.CONFLICT.failure("The user cannot be deleted while rows belong to them")
                        : null));
    }

    static @Nullable List<String> roles(@Nullable Object list) {
        return list == null
                ? null
                : Values.list(list).stream().map(Values::string).toList();
    }

    static void insert(Work work, User user, @Nullable String password) {
        Query insert = Query.of(
                        INSERT,
                        Bind.uuid(user.id()),
                        Bind.text(user.email()),
                        Bind.text(user.name()),
                        Bind.text(user.tenant()),
                        Bind.time(work.now()),
                        Bind.text(Emails.key(user.email())),
                        Bind.bool(user.verified()),
                        hashed(work, password),
                        ROLES.bind(user.roles()))
                .asPrivileged();
        work.execute(insert.onViolation(Users::emailTaken));
    }

    private static Bind hashed(Work work, @Nullable String password) {
        return Bind.text(password == null ? null : Passwords.hash(work, password));
    }

    private static Stored read(Row row) {
        return new Stored(user(row), row.optionalText(6));
    }

    /** Reads a row that starts with a user's id, address, its verification, name, roles and tenant. */
    static User user(Row row) {
        List<String> roles = Objects.requireNonNull(roles(row.get(4, ROLES)));
        return new User(row.uuid(0), row.text(1), row.bool(2), row.text(3), roles, row.optionalText(5));
    }

    private static @Nullable Failure emailTaken(Violation violation) {
        return violation.kind() == Violation.Kind.UNIQUE
                ? ProblemCode.CONFLICT
                        .failure("A user with this e-mail address exists already")
                        .withErrors(List.of(new FieldError("email", "is taken")))
                : null;
    }
}
