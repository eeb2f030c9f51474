package io.querysmith.store;

import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Plain SQL, in the current transaction if there is one. Every record passes through these statements, and an ORM
 * would cost more than they do. A service's own entities are not flushed first.
 */
@Singleton
public final class Sql {
    private final DataSource database;

    Sql(DataSource database) {
        this.database = database;
    }

    /** Returns how many rows were changed. */
    public int update(String sql, @Nullable Object... parameters) {
        return execute(sql, parameters, PreparedStatement::executeUpdate);
    }

    public <T> List<T> list(String sql, Reader<ResultSet, T> row, @Nullable Object... parameters) {
        return execute(sql, parameters, statement -> {
            List<T> rows = new ArrayList<>();
            try (ResultSet result = statement.executeQuery()) {
                while (result.next()) {
                    rows.add(row.read(result));
                }
            }
            return rows;
        });
    }

    public List<String> texts(String sql, @Nullable Object... parameters) {
        return list(sql, row -> row.getString(1), parameters);
    }

    public int number(String sql, @Nullable Object... parameters) {
        return list(sql, row -> row.getInt(1), parameters).getFirst();
    }

    private <T> T execute(String sql, @Nullable Object[] parameters, Reader<PreparedStatement, T> work) {
        try (Connection connection = database.getConnection();
                PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int index = 0; index < parameters.length; index++) {
                statement.setObject(index + 1, parameters[index]);
            }
            return work.read(statement);
        } catch (SQLException e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }

    /** Makes a value of one of JDBC's objects. */
    @FunctionalInterface
    public interface Reader<S, T> {
        T read(S source) throws SQLException;
    }
}
