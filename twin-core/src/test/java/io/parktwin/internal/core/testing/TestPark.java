package io.parktwin.internal.core.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.park.Bus;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.DispatchSettings;
import io.parktwin.internal.core.park.Grid;
import io.parktwin.internal.core.park.Load;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Pollution;
import io.parktwin.internal.core.park.Source;
import io.parktwin.internal.core.park.Storage;
import io.parktwin.internal.core.park.Store;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.park.TariffComponent;
import io.parktwin.internal.core.park.Trader;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.series.SeriesTable;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.time.Timeline;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Builds a small park without a park file. It begins on 2025-01-01 in UTC, and a kWh that is not served costs 100. */
public final class TestPark {
    private final Timeline timeline;
    private final List<Bus> buses = new ArrayList<>();
    private final List<Device> devices = new ArrayList<>();
    private final List<Series> series = new ArrayList<>();

    private TestPark(int stepSeconds, int steps) {
        timeline = new Timeline(
                ZoneOffset.UTC, Instant.parse("2025-01-01T00:00:00Z").getEpochSecond(), stepSeconds, steps);
    }

    public static TestPark hourly(int steps) {
        return new TestPark(3600, steps);
    }

    public static TestPark quarterHourly(int steps) {
        return new TestPark(900, steps);
    }

    /** The index of a bus, which is added when it is first named. Its name is also its carrier. */
    public int bus(String name) {
        Bus bus = new Bus(name, name);
        if (!buses.contains(bus)) {
            buses.add(bus);
        }
        return buses.indexOf(bus);
    }

    /** A constant for one number. For several, a series with one for each step, known in advance. */
    public Value value(double... values) {
        if (values.length == 1) {
            return Value.of(values[0]);
        }
        assertThat(values).as("one value for each step").hasSize(timeline.steps());
        series.add(new Series("series " + series.size(), values, 0, new Foresight.Known(), any -> true, List.of()));
        return Value.ofSeries(series.size() - 1);
    }

    public TestPark with(Device device) {
        devices.add(device);
        return this;
    }

    /** A grid that sells any amount and buys nothing. */
    public TestPark grid(String name, String bus, double price, TariffComponent... tariff) {
        Trader.Side imports = new Trader.Side(Value.UNLIMITED, Value.of(price), Value.ZERO, 1, Pollution.NONE);
        return with(new Grid(name, bus(bus), imports, Trader.Side.CLOSED, List.of(tariff)));
    }

    public TestPark load(String name, String bus, double... kw) {
        return with(new Load(name, bus(bus), value(kw), Value.ZERO, Value.ZERO));
    }

    /** A source that is always available, and can be turned down. */
    public TestPark source(String name, String bus, double capacityKw, double costPerKwh) {
        return with(new Source(name, bus(bus), capacityKw, Value.ONE, true, Value.of(costPerKwh), 0, Pollution.NONE));
    }

    /** A store that begins half full and may end at any level. The efficiency holds for each direction. */
    public TestPark store(String name, String bus, double capacityKwh, double maxKw, double efficiency) {
        Store.Direction direction = new Store.Direction(maxKw, efficiency, Value.ZERO);
        return with(new Storage(
                name,
                bus(bus),
                capacityKwh,
                0,
                capacityKwh,
                direction,
                direction,
                0,
                capacityKwh / 2,
                false,
                Store.Ending.FREE,
                0,
                Value.ONE,
                List.of()));
    }

    public Park park() {
        List<Device> all = List.copyOf(devices);
        return new Park(
                "test",
                "",
                timeline,
                0,
                100,
                List.copyOf(buses),
                all,
                all,
                Set.of(),
                DispatchSettings.defaults(timeline.stepSeconds()));
    }

    public Study study() {
        return new Study(park(), new SeriesTable(timeline, List.copyOf(series)));
    }

    /** Runs it with no dispatcher. The named devices get a set-point in kW for each step, and the others rest. */
    public RecordedRun play(Map<String, double[]> setPoints) {
        return RecordedRun.of(
                study(),
                (known, offers) -> new Decision(
                        IntStream.range(0, devices.size())
                                .mapToObj(d -> {
                                    double[] kw = setPoints.get(devices.get(d).name());
                                    return offers.get(d).controls().stream()
                                            .map(control -> kw == null ? control.rest() : SetPoint.of(kw[known.step()]))
                                            .toList();
                                })
                                .toList(),
                        Decision.Basis.EXTERNAL,
                        new double[0],
                        null));
    }
}
