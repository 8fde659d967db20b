package io.parktwin.internal.connectors.sqlite;

import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.json.SetPointJson;
import io.parktwin.internal.connectors.json.StateJson;
import io.parktwin.internal.core.park.Bus;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.text.Secrets;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Gives a live run's store new devices, buses and series. Its steps stay, and a new device has stood idle in them. Its schedules go, as they were for another park. */
public final class StoreExtension {
    /** The row of the table {@code run} with the first step that the new park has. */
    static final String SINCE = "devices_since";

    /** Changes the stored steps, and returns each series' stored past by its name. */
    interface Renumbering {
        Map<String, String> apply(Statement statement) throws SQLException;
    }

    private final StoredRun old;
    private final Study study;
    private final Park park;
    private final List<State> initial;

    private StoreExtension(StoredRun old, Study study) {
        this.old = old;
        this.study = study;
        this.park = study.park();
        this.initial = Physics.initialStates(park);
    }

    /** It happens in one transaction. The park has every device and bus that the store has. */
    public static void apply(Path store, StoredRun old, Study study, String parkText) {
        StoreExtension extension = new StoreExtension(old, study);
        try (RunStore opened = new RunStore(store, study, extension.initial, Map.of())) {
            opened.redescribe(statement -> extension.renumber(statement, parkText), extension.initial);
        }
    }

    private Map<String, String> renumber(Statement sql, String parkText) throws SQLException {
        Map<String, String> histories = new HashMap<>();
        try (ResultSet row = sql.executeQuery("SELECT name, history FROM series")) {
            while (row.next()) {
                histories.put(row.getString(1), row.getString(2));
            }
        }
        placesOf(sql, "bus", old.buses(), park.buses().stream().map(Bus::name).toList());
        placesOf(
                sql,
                "device",
                old.devices(),
                park.devices().stream().map(Device::name).toList());
        placesOf(
                sql,
                "series",
                old.series(),
                study.series().series().stream().map(Series::name).toList());
        try {
            sql.executeUpdate(RunStore.script("extension.sql"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        for (int d = 0; d < park.devices().size(); d++) {
            if (!old.devices().contains(park.devices().get(d).name())) {
                addIdleSteps(sql.getConnection(), d);
            }
        }
        try (PreparedStatement text =
                sql.getConnection().prepareStatement("INSERT OR REPLACE INTO run VALUES ('park_file', ?)")) {
            text.setString(1, Secrets.masked(parkText));
            text.executeUpdate();
        }
        return histories;
    }

    /** A temporary table with each thing's new index, and its old one if it had one. */
    static void placesOf(Statement sql, String kind, List<String> before, List<String> after) throws SQLException {
        sql.executeUpdate("CREATE TEMP TABLE " + kind + "_places (now INTEGER PRIMARY KEY, was INTEGER UNIQUE)");
        for (int now = 0; now < after.size(); now++) {
            int was = before.indexOf(after.get(now));
            sql.executeUpdate("INSERT INTO " + kind + "_places VALUES (" + now + ", "
                    + (was < 0 ? "NULL" : String.valueOf(was)) + ")");
        }
    }

    private void addIdleSteps(Connection connection, int d) throws SQLException {
        Device device = park.devices().get(d);
        try (PreparedStatement insert = connection.prepareStatement(
                "INSERT INTO events SELECT step, ?1, ?2, ?2, ?3, ?4, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0 FROM steps")) {
            insert.setInt(1, d);
            insert.setString(
                    2,
                    Json.write(SetPointJson.of(Collections.nCopies(
                            device.controls(), device.converts() ? SetPoint.STOPPED : SetPoint.of(0)))));
            insert.setString(3, Json.write(Json.exact(new double[device.ports().length])));
            insert.setString(
                    4,
                    Optional.ofNullable(StateJson.of(initial.get(d)))
                            .map(Json::write)
                            .orElse(null));
            insert.executeUpdate();
        }
    }
}
