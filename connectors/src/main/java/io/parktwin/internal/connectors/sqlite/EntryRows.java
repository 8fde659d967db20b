package io.parktwin.internal.connectors.sqlite;

import io.parktwin.internal.connectors.events.ScheduleJson;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.connectors.json.MalformedJson;
import io.parktwin.internal.core.control.WindowAnswer;
import io.parktwin.internal.core.live.JournalEntry;
import io.parktwin.internal.core.live.LiveOptions;
import io.parktwin.internal.core.live.ManualOverride;
import io.parktwin.internal.core.live.Strike;
import io.parktwin.internal.core.text.Secrets;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** A journal's entries as rows of its table {@code looks}. */
final class EntryRows {
    private EntryRows() {}

    static String kind(JournalEntry entry) {
        return entry.getClass().getSimpleName().toLowerCase(Locale.ROOT);
    }

    static String detail(JournalEntry entry) {
        if (entry instanceof JournalEntry.Start start) {
            LiveOptions options = start.options();
            return Json.write(Json.object()
                    .put("speed", options.speed())
                    .put("control", options.control())
                    .put("external", options.external())
                    .put("park_file", Secrets.masked(options.parkText()))
                    .put("format", options.journalFormat()));
        } else if (entry instanceof JournalEntry.Restate restate) {
            Strike strike = restate.strike();
            return Json.write(Json.object()
                    .put("point", strike.point())
                    .put("from_ms", strike.fromMillis())
                    .put("to_ms", strike.toMillis())
                    .put("first_step", restate.first()));
        } else if (entry instanceof JournalEntry.Manual manual) {
            return Json.write(Json.list(
                    manual.overrides(),
                    one -> Json.object()
                            .put("id", one.id())
                            .put("device", one.device())
                            .put("from_ms", one.fromMillis())
                            .put("to_ms", one.toMillis())
                            .put("mode", one.mode())
                            .put("kw", one.kw())
                            .put("by", one.by())
                            .put("reason", one.reason())));
        }
        return entry instanceof JournalEntry.Settle settle ? String.valueOf(settle.next()) : "";
    }

    /** As JSON, compressed with zlib; null if there are none. */
    static byte @Nullable [] answers(JournalEntry entry) {
        if (entry.answers().isEmpty()) {
            return null;
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DeflaterOutputStream out = new DeflaterOutputStream(bytes)) {
            out.write(Json.write(Json.list(entry.answers(), answer -> ScheduleJson.add(Json.object(), answer)))
                    .getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Reads the columns step, time_ms, seen and detail, from the second on. */
    static JournalEntry.Start start(ResultSet row) throws SQLException {
        JsonValue json = JsonValue.of(row.getString(5));
        return new JournalEntry.Start(
                row.getInt(2),
                row.getLong(3),
                row.getLong(4),
                new LiveOptions(
                        json.get("speed").number(),
                        json.get("control").flag(),
                        json.get("external").flag(),
                        json.get("park_file").text(),
                        (int) json.get("format").numberOr(1)));
    }

    static JournalEntry.Restate restate(ResultSet row) throws SQLException {
        JsonValue json = JsonValue.of(row.getString(5));
        return new JournalEntry.Restate(
                row.getInt(2),
                row.getLong(3),
                row.getLong(4),
                new Strike(json.get("point").text(), (long) json.get("from_ms").number(), (long)
                        json.get("to_ms").number()),
                json.get("first_step").index(Integer.MAX_VALUE));
    }

    static List<ManualOverride> overrides(String detail) {
        return JsonValue.of(detail).list().stream()
                .map(json -> new ManualOverride(
                        json.get("id").index(Integer.MAX_VALUE),
                        json.get("device").text(),
                        (long) json.get("from_ms").number(),
                        (long) json.get("to_ms").number(),
                        (int) json.get("mode").number(),
                        json.get("kw").number(),
                        json.get("by").text(),
                        json.get("reason").text()))
                .toList();
    }

    /** The same columns, and then kind and answers. */
    static JournalEntry entry(ResultSet row, ScheduleJson schedules) throws SQLException {
        int step = row.getInt(2);
        long millis = row.getLong(3);
        long seen = row.getLong(4);
        List<WindowAnswer> answers = answers(row.getBytes(7), schedules);
        return switch (row.getString(6)) {
            case "start" -> start(row);
            case "restate" -> restate(row);
            case "manual" -> new JournalEntry.Manual(step, millis, seen, overrides(row.getString(5)));
            case "decide" -> new JournalEntry.Decide(step, millis, seen, answers);
            case "adopt" -> new JournalEntry.Adopt(step, millis, seen, answers);
            default -> new JournalEntry.Settle(step, millis, seen, answers, row.getInt(5));
        };
    }

    private static List<WindowAnswer> answers(byte @Nullable [] packed, ScheduleJson schedules) throws SQLException {
        if (packed == null) {
            return List.of();
        }
        try (InflaterInputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
            return JsonValue.of(in.readAllBytes()).list().stream()
                    .map(schedules::answer)
                    .toList();
        } catch (IOException | MalformedJson e) {
            throw new SQLException("a schedule in it is damaged: " + e.getMessage(), e);
        }
    }
}
