package io.parktwin.internal.connectors.influx;

import io.parktwin.internal.core.feed.Feed;
import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Section;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.influxdb.dto.Query;

/** Reads a series from InfluxDB. */
public final class InfluxFeed implements Feed {
    @Override
    public String key() {
        return "influx";
    }

    @Override
    public Query read(Section section) {
        Item url = section.get("influx").orElseThrow();
        Map<String, String> tags = new TreeMap<>();
        section.sectionOrEmpty("tags").entries().forEach((tag, value) -> tags.put(tag, value.text()));
        InfluxSeries series = new InfluxSeries(
                section.require("measurement", "power").map(Item::text).orElse(""),
                section.text("field", "value"),
                tags);
        Map<String, String> login = new HashMap<>(url.environment());
        section.get("token").ifPresent(token -> login.put("INFLUX_TOKEN", token.text()));
        String address = url.text();
        return new Query(
                url,
                "field " + series.field() + " of " + series.measurement() + " in InfluxDB",
                (folder, zone, from, to) -> {
                    try (Influx influx = new Influx(address, login)) {
                        return series.read(influx, from, to);
                    }
                });
    }
}
