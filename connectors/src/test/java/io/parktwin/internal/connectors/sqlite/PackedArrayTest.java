package io.parktwin.internal.connectors.sqlite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.json.JsonValue;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What is packed in Java comes back through the store's own SQL. */
class PackedArrayTest {
    private static double[] unpacked(Object packed) throws SQLException, IOException {
        try (Connection store = DriverManager.getConnection("jdbc:sqlite::memory:");
                Statement statement = store.createStatement()) {
            for (String name : List.of("schema.sql", "schema-2.sql", "schema-packed.sql")) {
                statement.executeUpdate(RunStore.script(name));
            }
            statement.executeUpdate("INSERT INTO packed_places VALUES ('costs', 0, 0)");
            try (PreparedStatement insert =
                    store.prepareStatement("INSERT INTO packed_schedules VALUES (0, 'start', 1, 0, ?)")) {
                insert.setString(1, Json.write(List.of(packed)));
                insert.executeUpdate();
            }
            try (ResultSet row = statement.executeQuery("SELECT costs FROM schedules")) {
                return JsonValue.of(row.getString(1)).numbers();
            }
        }
    }

    static IntStream exponents() {
        return IntStream.rangeClosed(-4, 10);
    }

    @ParameterizedTest
    @MethodSource("exponents")
    void valuesOfAnySizeComeBackExactlyOrWithinTheirStep(int exponent) throws SQLException, IOException {
        double size = Math.pow(10, exponent);
        double[] values = new Random(exponent)
                .doubles(97, exponent % 2 == 0 ? -size : 0.9 * size, size)
                .toArray();
        double range = Arrays.stream(values).max().orElseThrow()
                - Arrays.stream(values).min().orElseThrow();
        assertThat(unpacked(PackedArray.rounded(values, 6, 2)))
                .containsExactly(values, within(Math.max(5e-7, range / 6000)));
        assertThat(unpacked(PackedArray.exact(values))).containsExactly(values);
        double[] brief = Arrays.stream(values)
                .map(value -> Math.rint(value * 1000) / 1000)
                .map(value -> value + 0.0)
                .toArray();
        assertThat(unpacked(PackedArray.exact(brief))).containsExactly(brief);
    }

    @Test
    void aPlanTakesTwoCharactersASlotAndKeepsItsZeros() throws SQLException, IOException {
        Object packed = PackedArray.rounded(new double[] {0, 305.73, -375, 0}, 3, 2);
        assertThat((String) packed).hasSize(7 + 2 * 4);
        assertThat(unpacked(packed)).containsExactly(0, 305.7, -375, 0);
    }
}
