package org.myostream.study.sql;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.duckdb.DuckDBConnection;
import org.duckdb.DuckDBDriver;
import org.jspecify.annotations.Nullable;
import org.myostream.schemas.BadInputException;
import org.myostream.schemas.StoreLayout;

/**
 * The tables of one run in a data folder. Each statement sees the files committed when it starts and takes no lock,
 * so one instance may stay open while the job writes. Thread-safe.
 *
 * <p>Faulty SQL throws {@link BadInputException}, and a store that cannot be read {@link UncheckedIOException}.
 */
public final class Database implements AutoCloseable {
    private static final int ATTEMPTS = 10;

    private final Catalogue catalogue;
    private final CompletableFuture<DuckDBConnection> engine;

    private Database(Catalogue catalogue) {
        this.catalogue = catalogue;
        // Unpacking DuckDB's native library is the slowest step, so it runs beside the first listing of files.
        this.engine = CompletableFuture.supplyAsync(Database::startEngine);
    }

    /** Opens the live run. */
    public static Database open(Path dataFolder) {
        return open(dataFolder, StoreLayout.LIVE_RUN);
    }

    /**
     * Opens a run.
     *
     * @throws BadInputException if there is no such folder or run
     */
    public static Database open(Path dataFolder, String run) {
        return new Database(new Catalogue(dataFolder, run));
    }

    /** The names of a folder's runs: the live one, then the replays in name order. */
    public static List<String> runs(Path dataFolder) {
        return Catalogue.runs(dataFolder);
    }

    /** All rows of a result, in memory. Each {@code ?} takes a parameter: text, a number, an instant or null. */
    public List<Row> query(String sql, @Nullable Object... parameters) {
        return withViews(sql, connection -> {
            try (PreparedStatement statement = connection.prepareStatement(sql)) {
                for (int i = 0; i < parameters.length; i++) {
                    Object value = parameters[i];
                    statement.setObject(i + 1, value instanceof Instant at ? at.atOffset(ZoneOffset.UTC) : value);
                }
                List<Row> rows = new ArrayList<>();
                if (statement.execute()) {
                    try (ResultSet result = statement.getResultSet()) {
                        Row.forEach(result, Row.columns(result.getMetaData()), rows::add);
                    }
                }
                return rows;
            }
        });
    }

    /** Hands over a result of any size, row by row. Nothing is handed over until the whole statement has succeeded. */
    public void stream(String sql, RowSink sink) {
        withViews(sql, connection -> {
            SpilledResult.deliver(connection, sql, sink);
            return true;
        });
    }

    @Override
    public void close() {
        try {
            engine().close();
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Views are temporary and so belong to one connection, which keeps concurrent statements apart. */
    private <T> T withViews(String sql, Work<T> work) {
        for (int attempt = 1; ; attempt++) {
            List<View> views = catalogue.viewsFor(sql);
            try (Connection connection = engine().duplicate();
                    Statement statement = connection.createStatement()) {
                for (View view : views) {
                    statement.execute(view.definition());
                }
                return work.on(connection);
            } catch (SQLException e) {
                // Compaction may have replaced a listed file.
                boolean vanished =
                        views.stream().flatMap(view -> view.files().stream()).anyMatch(Files::notExists);
                if (!vanished || attempt == ATTEMPTS) {
                    throw catalogue.explain(e, sql);
                }
            }
        }
    }

    private DuckDBConnection engine() {
        try {
            return engine.join();
        } catch (CompletionException e) {
            throw new UncheckedIOException(new IOException(
                    "DuckDB did not start: " + e.getCause() + ". It needs 60 MB in the temporary folder, with leave"
                            + " to run code there. Name another folder with -Djava.io.tmpdir.",
                    e));
        }
    }

    private static DuckDBConnection startEngine() {
        Properties settings = new Properties();
        settings.setProperty("autoinstall_known_extensions", "false");
        settings.setProperty("autoload_known_extensions", "false");
        // DuckDB would spill into the working directory. It makes and removes this folder itself.
        Path spill = Path.of(System.getProperty("java.io.tmpdir"), "myostream-sql-" + UUID.randomUUID());
        settings.setProperty("temp_directory", spill.toString());
        try {
            Connection connection = new DuckDBDriver().connect("jdbc:duckdb:", settings);
            try (Statement statement = connection.createStatement()) {
                statement.execute("SET GLOBAL TimeZone = 'UTC'");
            }
            return connection.unwrap(DuckDBConnection.class);
        } catch (SQLException e) {
            throw new CompletionException(e);
        }
    }

    private interface Work<T> {
        T on(Connection connection) throws SQLException;
    }
}
