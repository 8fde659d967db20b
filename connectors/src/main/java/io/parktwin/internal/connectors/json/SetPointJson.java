package io.parktwin.internal.connectors.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import io.parktwin.internal.core.physics.SetPoint;
import java.util.List;

/** A device's set-points as stores and events have them: a pair of mode and kW for each control. */
public final class SetPointJson {
    private SetPointJson() {}

    public static ArrayNode of(List<SetPoint> points) {
        ArrayNode pairs = Json.object().arrayNode(points.size());
        points.forEach(point -> pairs.addArray().add(point.mode()).add(Json.finite(point.kw())));
        return pairs;
    }

    public static List<SetPoint> read(JsonValue json) {
        return json.list().stream()
                .map(point -> point.list(2))
                .map(pair -> new SetPoint(
                        (int) pair.get(0).whole(SetPoint.OFF, Integer.MAX_VALUE),
                        pair.get(1).number()))
                .toList();
    }
}
