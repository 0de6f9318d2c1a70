package carrier.protocol;

import carrier.check.typing.TypeParts;
import carrier.database.Bind;
import carrier.database.ColumnCodec;
import carrier.database.Query;
import carrier.database.Row;
import carrier.database.Work;
import carrier.eval.EventSink;
import carrier.events.Events;
import carrier.model.query.PageTypes;
import carrier.program.Changes;
import carrier.program.Column;
import carrier.program.Protocol;
import carrier.program.Protocol.Generated;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.value.RecordValue;
import carrier.value.Values;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every version of a protocol's instances. A program's SQL cannot read them. */
final class History {
    static final String TABLE = """
            create table carrier.versions (
              id uuid not null,
              version bigint not null,
              state text not null,
              permission text not null,
              arguments jsonb not null,
              actor_id uuid,
              created_at timestamptz not null,
              fields jsonb not null,
              unshown jsonb not null,
              primary key (id, version)
            );
            alter table carrier.versions enable row level security;
            create function carrier.change_event(instance uuid, number bigint) returns jsonb language plpgsql stable
            as $$ begin
              return (
                select jsonb_build_object('id', id, 'state', state, 'version', version, 'permission', permission, 'readers',
                  jsonb_path_query_array(jsonb_build_array(unshown -> 'parties', unshown -> 'observers'), '$[*].*'))
                from carrier.versions where id = instance and version = number);
            end $$;
            """;

    private static final String ADD = "insert into carrier.versions values (?, ?, ?, ?, ?, ?, ?, ?, ?)";
    private static final String ADD_WITH_EVENT = "with added as (" + ADD + """
             returning id, version, created_at)
            insert into carrier.events (name, payload, created_at)
            select ?, jsonb_build_array(id, version), created_at from added""";
    private static final String PAGE = """
            select version, state, permission, arguments, actor_id, created_at, fields from carrier.versions
            where id = ? and version > ? and version <= ? order by version limit ?""";

    private static final ColumnCodec JSON = ColumnCodec.of(Scalar.JSON);
    private static final ColumnCodec ACTOR = ColumnCodec.of(Scalar.UUID.optional());

    /** Later programs may have other states and fields, so an entry holds them as they were. */
    private static final RecordType ENTRY = RecordType.builtIn(
            "InstanceVersion",
            "An instance as one call left it.",
            List.of(
                    Field.of("version", Scalar.INT),
                    Field.of("state", Scalar.STRING),
                    Field.of("permission", Scalar.STRING).withIntent("Its name, or `create` or `deadline`."),
                    Field.of("arguments", Scalar.JSON),
                    Field.of("actor_id", Scalar.UUID.optional()).withIntent("The caller; `null` for a deadline."),
                    Field.of("created_at", Scalar.TIME),
                    Field.of("fields", Scalar.JSON)));

    static final RecordType PAGE_TYPE = PageTypes.ofList("InstanceVersion", ENTRY);

    /** What made a version. */
    record Cause(String name, RecordType parameters, RecordValue arguments) {
        static final Cause CREATION = new Cause("create", RecordType.EMPTY, RecordValue.EMPTY);
        static final Cause DEADLINE = new Cause("deadline", RecordType.EMPTY, RecordValue.EMPTY);

        static Cause of(Protocol.Permission permission, RecordValue arguments) {
            return new Cause(permission.name(), permission.parameters(), arguments);
        }
    }

    private final Protocol protocol;
    private final Map<RecordType, ColumnCodec> arguments = new ConcurrentHashMap<>();
    private final ColumnCodec shown;
    private final ColumnCodec whole;
    private final List<Column> unshown;

    /** What a reader may see is kept apart from the rest: the parties, and each field that has something hidden in it. */
    History(Protocol protocol) {
        this.protocol = protocol;
        this.shown = ColumnCodec.visibleJson(typeOf(protocol.fields()));
        this.unshown = Stream.concat(
                        Stream.of(protocol.column(Generated.PARTIES), protocol.column(Generated.OBSERVERS)),
                        protocol.fields().stream()
                                .filter(column -> TypeParts.holdsHiddenField(typeOf(List.of(column)))))
                .toList();
        this.whole = ColumnCodec.of(typeOf(unshown));
    }

    private static RecordType typeOf(List<Column> columns) {
        return RecordType.inline(columns.stream().map(Column::field).toList());
    }

    private static RecordValue valuesOf(List<Column> columns, RecordValue row) {
        return new RecordValue(
                columns.stream().map(column -> row.get(column.index())).toArray());
    }

    /** The statement that records a row as a version, with its event if the protocol has a stream. */
    Query entry(Work work, RecordValue row, Cause cause) {
        List<Bind> binds = new ArrayList<>(List.of(
                Bind.uuid((UUID) Generated.ID.of(row)),
                Bind.integer((Long) Generated.VERSION.of(row)),
                Bind.text(String.valueOf(Generated.STATE.of(row))),
                Bind.text(cause.name),
                arguments
                        .computeIfAbsent(cause.parameters, ColumnCodec::visibleJson)
                        .bind(cause.arguments),
                Bind.uuid(work.identity().userId()),
                Bind.time((Instant) Generated.UPDATED_AT.of(row)),
                shown.bind(valuesOf(protocol.fields(), row)),
                whole.bind(valuesOf(unshown, row))));
        if (protocol.service() == null) {
            return Query.of(ADD, binds).asPrivileged();
        }
        binds.add(Bind.text(Changes.eventName(protocol)));
        Values.as(Events.class, work.service(EventSink.class)).announce(work);
        return Query.of(ADD_WITH_EVENT, binds).asPrivileged();
    }

    /** A page of the versions of a row that the caller has read, up to the one that they read. */
    RecordValue page(Work work, RecordValue row, long page, long perPage, @Nullable Long after) {
        long total = Values.integer(Generated.VERSION.of(row));
        long skipped = after != null ? after : Math.min(page - 1, total) * perPage;
        Query query = Query.read(
                PAGE,
                Bind.uuid((UUID) Generated.ID.of(row)),
                Bind.integer(skipped),
                Bind.integer(total),
                Bind.integer(perPage));
        List<RecordValue> items = work.rows(query.asPrivileged(), this::read);
        long end = items.isEmpty()
                ? total
                : Values.integer(items.get(items.size() - 1).get(0));
        long number = after == null ? page : after / perPage + 1;
        return new RecordValue(
                items, new RecordValue(number, perPage, total, end < total, end < total ? Long.toString(end) : null));
    }

    /** A field that is hidden by now is left out of the versions from before, too. */
    private RecordValue read(Row row) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>(Values.map(row.get(6, JSON)));
        for (Column column : protocol.fields()) {
            if (column.field().isHidden()) {
                fields.remove(column.name());
                fields.remove(column.formerName());
            }
        }
        return new RecordValue(
                row.integer(0), row.text(1), row.text(2), row.get(3, JSON), row.get(4, ACTOR), row.time(5), fields);
    }
}
