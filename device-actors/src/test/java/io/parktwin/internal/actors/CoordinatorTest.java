package io.parktwin.internal.actors;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.parktwin.internal.core.park.Bus;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.DispatchSettings;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.park.Vent;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.series.SeriesTable;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.step.DeviceModel;
import io.parktwin.internal.core.step.Monitor;
import io.parktwin.internal.core.step.Step;
import io.parktwin.internal.core.step.Transport;
import io.parktwin.internal.core.time.Timeline;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class CoordinatorTest {
    private final Vertx vertx = Vertx.vertx();
    private final List<Device> parts =
            List.of(new Vent("near", 0, Value.ONE, Value.ZERO), new Vent("far", 0, Value.ONE, Value.ZERO));
    private final Park park = new Park(
            "",
            "",
            new Timeline(ZoneOffset.UTC, 0, 3600, 1),
            0,
            100,
            List.of(new Bus("heat", "heat")),
            parts,
            parts,
            Set.of(),
            DispatchSettings.defaults(3600));
    private final List<DeviceModel> devices =
            DeviceModel.of(new Study(park, new SeriesTable(park.timeline(), List.of())), Map.of());
    private final Transport transport = new LocalTransport(vertx, 2, () -> {});

    @AfterEach
    void closeVertx() {
        vertx.close().await();
    }

    @Test
    void aStepThatWaitsTooLongNamesWhoItWaitsFor() {
        vertx.deployVerticle(new DeviceVerticle(0, devices.get(0), transport, null, failure -> {}))
                .await();
        Coordinator coordinator = new Coordinator(park, transport, Duration.ofSeconds(1), new Monitor() {}, () -> {});
        assertThatThrownBy(() -> coordinator.complete(new Step(0, Physics.initialStates(park))))
                .isInstanceOf(RunFailure.class)
                .hasMessage("The step at 1970-01-01 00:00 got no answer in 1s from far.");
    }
}
