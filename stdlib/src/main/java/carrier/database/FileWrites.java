package carrier.database;

import carrier.value.Failure;
import carrier.value.FileValue;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Stores the files among a statement's values, in its transaction. Triggers count the rows that come to refer to each, and
 * delete at the commit those that none does, so a statement that fails or matches no row needs no tidying.
 */
final class FileWrites {
    /** Under half of the collector's smallest region, from which on an array gets regions of its own. */
    private static final int CHUNK_BYTES = 256 * 1024;

    private static final String CREATE = "insert into carrier.files (id) values (?)";
    private static final String APPEND = "insert into carrier.file_chunks (file, start, bytes) values (?, ?, ?)";

    /** The row's lock also keeps the file from going with its last other reference. */
    private static final String OFFER = "update carrier.files set offered = pg_current_xact_id() where id = ?";

    private final Work work;
    private final IdentityHashMap<FileValue.Source, UUID> ids = new IdentityHashMap<>();

    private FileWrites(Work work) {
        this.work = work;
    }

    static boolean areIn(Query query) {
        for (Bind bind : query.binds()) {
            if (bind.codec().holdsFiles() && bind.value() != null) {
                return true;
            }
        }
        return false;
    }

    /** Gives the statement with references in place of its files. The work has a transaction open. */
    static Query store(Work work, Query query) {
        FileWrites writes = new FileWrites(work);
        return query.with(query.binds().stream()
                .map(bind -> bind.codec().holdsFiles() ? bind.codec().bind(writes.references(bind.value())) : bind)
                .toList());
    }

    private @Nullable Object references(@Nullable Object value) {
        if (value instanceof List<?> files) {
            List<@Nullable Object> references = new ArrayList<>();
            files.forEach(file -> references.add(references(file)));
            return references;
        }
        return value instanceof FileValue file
                ? FileEncoding.Reference.to(ids.computeIfAbsent(file.source(), source -> idOf(file)), file)
                : null;
    }

    /** Rows share the bytes of a file that is stored already. */
    private UUID idOf(FileValue file) {
        if (file.source() instanceof StoredFile stored) {
            if (run(OFFER, Bind.uuid(stored.id())) == 0) {
                throw StoredFile.gone();
            }
            return stored.id();
        }
        UUID id = UUID.randomUUID();
        run(CREATE, Bind.uuid(id));
        try (InputStream in = file.source().open(0)) {
            byte[] chunk = new byte[0];
            for (long start = 0; start < file.size(); start += chunk.length) {
                int length = (int) Math.min(CHUNK_BYTES, file.size() - start);
                chunk = chunk.length == length ? chunk : new byte[length];
                if (in.readNBytes(chunk, 0, length) < length) {
                    throw new EOFException("it ended before its size");
                }
                run(APPEND, Bind.uuid(id), Bind.integer(start), ColumnCodec.BYTES.bind(chunk));
            }
        } catch (IOException e) {
            throw Failure.internal("A file could not be read: " + e.getMessage())
                    .withCause(e);
        }
        return id;
    }

    private long run(String sql, Bind... binds) {
        return work.execute(Query.of(sql, binds).asPrivileged());
    }
}
