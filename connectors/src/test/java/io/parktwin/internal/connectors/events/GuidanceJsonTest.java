package io.parktwin.internal.connectors.events;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.core.control.Guidance;
import io.parktwin.internal.core.control.PeakCurve;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GuidanceJsonTest extends ParkFolderTest {
    private Guidance read(String json) {
        Park park = ParkFolder.study(parks.hourly(2, """
   devices:
     grid: {type: grid, bus: electricity, import: {price: 0.1, demand_charge_per_kw: 15}}
     battery: {type: battery, capacity_kwh: 100}
   """)).park();
        return GuidanceJson.read(JsonValue.of(json).get("guidance"), park, 2);
    }

    private static double[][] byBus(double... kw) {
        return new double[][] {kw};
    }

    @Test
    void aDispatcherOnANodeGetsEveryFigure() {
        Guidance sent = new Guidance(
                List.of(new Guidance.Peak(
                        0, 0, 1, new double[] {0, 15}, 1, new PeakCurve(new double[] {100.0 / 3, 70}, new double[] {
                            0.1, 1.8
                        }))),
                new Guidance.Endings(
                        Map.of(1, new Guidance.Target(40, 0.1, 0.2)),
                        Map.of(0, new Guidance.Target(7, 0.3, 0.4)),
                        Map.of(1, new double[] {600, 0})),
                List.of(new Guidance.Floor(new double[] {0, 0.95}, new double[] {30, 0}, 0.05)),
                new Guidance.Margins(byBus(5, 6), byBus(), 50),
                true);
        assertThat(read(Json.write(Json.object().set("guidance", GuidanceJson.of(sent)))))
                .usingRecursiveComparison()
                .isEqualTo(sent);
    }

    @Test
    void aRequestWithoutGuidanceGetsNone() {
        assertThat(read("{}")).isSameAs(Guidance.NONE);
    }
}
