package io.parktwin.internal.files.parkfile;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.DeviceFigures;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import io.parktwin.internal.files.testing.TestOverrides;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A search builds its candidates without YAML. They have to be what the park file of the same design gives. */
class CandidatesTest extends ParkFolderTest {
    private static final String PARK = """
            pollutant_prices: {nox: 4}
            devices:
              grid: {type: grid, bus: electricity, import: {price: 0.2}, export: {max_kw: 100}}
              gas: {type: grid, bus: gas, import: {price: 0.05}}
              district: {type: grid, bus: heat, import: {price: 0.3}}
              rooms: {type: load, bus: heat, demand: 50}
              cold: {type: grid, bus: cooling, import: {price: 0.3}}
              racks: {type: load, bus: cooling, demand: 20}
              spare: {type: boiler, capacity_kw: 40, invest: {size: {max: 90}, cost: 80, life_years: 20}}
              it: {%s}
            """;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "type: source, bus: electricity, availability: {values: [0.2, 0.9]}, @size",
                "type: source, bus: electricity, capacity_kw: 30, units: 2, emissions_kg_per_kwh: {nox: 0.01}, derating: 0.9, @size",
                "type: source, bus: electricity, capacity_kw: 30, actual: {capacity_kw: 25}, @units",
                "type: pv, irradiance: {values: [300, 800]}, actual: {losses: 0.2}, @size",
                "type: battery, @size",
                "type: battery, capacity_kwh: 80, wear: {replacement_cost_per_kwh: 200, cycles: 4000}, actual: {charge_efficiency: 0.9}, @size",
                "type: thermal_store, charge_kw: 30, discharge_kw: 40, initial_soc: cyclic, @size",
                "type: thermal_store, capacity_kwh: 40, charge_kw: 15, final_soc: 0.7, actual: {capacity_kwh: 35}, @units",
                "type: boiler, min_kw: 30, start_cost: 2, min_up: 2h, ramp_kw_per_h: 25, @size",
                "type: boiler, capacity_kw: 60, curve: boiler, actual: {efficiency: 0.85}, @size",
                "type: boiler, capacity_kw: 60, actual: {capacity_kw: 50}, @size",
                "type: boiler, capacity_kw: 30, must_run: true, min_kw: 6, ramp_kw_per_h: 8, initial: {kw: 10}, @units",
                "type: chp, curve: gas_turbine, outages: [{from: 2025-01-01T01:00, to: 2025-01-01T02:00, known: false}], @size",
                "type: chp, capacity_kw: 50, curve: gas_turbine, cold_start: {extra_cost: 4, cooling_time: 2h}, @units",
                "type: converter, input: gas, units: 2, part_load: [{load: 0.4, outputs: {heat: 0.6}}, {load: 1, outputs: {heat: 0.9}}], @size",
                "type: converter, input: electricity, modes: {warm: {outputs: {heat: 3}}, cool: {outputs: {cooling: 4}}}, @size",
                "type: converter, input: electricity, capacity_kw: 30, modes: {warm: {outputs: {heat: 3}}, cool: {outputs: {cooling: 4}, capacity_kw: 26}}, @units",
                "type: heat_pump, reversible: true, capacity_kw: 50, actual: {cop: 2.8}, @size",
                "type: external, model: {type: battery, capacity_kwh: 50, @size}"
            })
    void aCandidateIsWhatItsParkFileLoadsAsOnAnyThread(String device) {
        LoadedPark open = ParkFolder.load(
                parks.hourly(
                        2,
                        PARK.formatted(device.replace("@size", "invest: {size: {max: 300}, cost: 100, life_years: 10}")
                                .replace("@units", "invest: {units: {max: 4}, cost: 100, life_years: 10}"))),
                TestOverrides.overriding().purpose(Purpose.PLAN));
        List<double[]> designs = DoubleStream.of(0, 0.05, 0.2, 1 / 3.0, 0.77, 1)
                .mapToObj(share ->
                        open.planning().design(one -> one.isOpen() ? one.rounded(share * one.most()) : one.standing()))
                .toList();
        List<Park> written = designs.stream()
                .map(design -> ParkFolder.study(parks.write("design.yaml", DesignFile.of(open, design, folder)))
                        .park())
                .toList();
        assertThat(DeviceFigures.same(written.get(2).devices(), written.get(5).devices()))
                .isFalse();

        Runnable compareAll = () -> {
            for (int i = 0; i < designs.size(); i++) {
                Park built = open.builder().apply(designs.get(i));
                assertSame(built.devices(), written.get(i).devices());
                assertSame(built.actual(), written.get(i).actual());
            }
        };
        compareAll.run();
        Stream.generate(() -> CompletableFuture.runAsync(compareAll, task -> new Thread(task).start()))
                .limit(4)
                .toList()
                .forEach(CompletableFuture::join);
    }

    private static void assertSame(List<Device> built, List<Device> written) {
        assertThat(DeviceFigures.same(built, written))
                .as("%s%nagainst%n%s", built, written)
                .isTrue();
    }
}
