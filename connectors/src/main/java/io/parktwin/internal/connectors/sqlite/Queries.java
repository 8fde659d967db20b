package io.parktwin.internal.connectors.sqlite;

import io.parktwin.internal.connectors.json.MalformedJson;
import io.parktwin.internal.core.problem.RunFailure;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads from one SQLite file. */
final class Queries implements AutoCloseable {
    interface Row<T> {
        T read(ResultSet row) throws SQLException;
    }

    private final Path path;
    private final Connection connection;
    private final Map<String, PreparedStatement> prepared = new HashMap<>();

    Queries(Path path, Connection connection) {
        this.path = path;
        this.connection = connection;
    }

    <T> List<T> rows(String sql, Row<T> reader, long... arguments) {
        try {
            PreparedStatement query = prepared.get(sql);
            if (query == null) {
                query = connection.prepareStatement(sql);
                prepared.put(sql, query);
            }
            for (int i = 0; i < arguments.length; i++) {
                query.setLong(i + 1, arguments[i]);
            }
            try (ResultSet row = query.executeQuery()) {
                List<T> read = new ArrayList<>();
                while (row.next()) {
                    read.add(reader.read(row));
                }
                return read;
            }
        } catch (SQLException | MalformedJson e) {
            throw new RunFailure("Cannot read " + path + ": " + e.getMessage(), e);
        }
    }

    /** From the next query on, all see the file in one state. */
    void freeze() {
        try {
            connection.setAutoCommit(false);
        } catch (SQLException e) {
            throw new RunFailure("Cannot read " + path + ": " + e.getMessage(), e);
        }
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            throw new RunFailure("Cannot close " + path + ": " + e.getMessage(), e);
        }
    }
}
