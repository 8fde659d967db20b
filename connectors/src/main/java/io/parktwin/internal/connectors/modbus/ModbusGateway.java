package io.parktwin.internal.connectors.modbus;

import io.parktwin.internal.core.field.Gateway;
import io.parktwin.internal.core.field.TwinAccess;
import io.parktwin.internal.core.keys.Address;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.live.Reading;
import io.parktwin.internal.core.live.Status;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.SetPoint;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Shows a live park to another controller as Modbus registers, and takes that controller's set-points. */
final class ModbusGateway implements Gateway, ModbusPlant.Plant {
    private final TwinAccess twin;
    private final ModbusPlant server;
    private volatile @Nullable Status status;

    ModbusGateway(Address address, TwinAccess twin) {
        this.twin = twin;
        this.server = new ModbusPlant(address, this);
    }

    @Override
    public void show(Status latest) {
        status = latest;
    }

    @Override
    public OptionalInt register(int device) {
        return OptionalInt.of(ModbusPlant.address(device));
    }

    @Override
    public long epochSecond() {
        return twin.millis() / 1000;
    }

    @Override
    public double @Nullable [] figures(int device) {
        Status latest = status;
        if (latest == null || device >= latest.levelKwh().length) {
            return null;
        }
        Flow flow = latest.now().entries().get(device).flow();
        return DoubleStream.concat(
                        DoubleStream.of(
                                SetPoint.totalKw(flow.reached()),
                                Double.isNaN(latest.levelKwh()[device]) ? 0 : latest.levelKwh()[device]),
                        Arrays.stream(flow.kw()))
                .toArray();
    }

    @Override
    public boolean set(int device, double kw) {
        return Arrays.stream(Point.indexes(twin.points(), Point.Kind.SET_POINT, device))
                .anyMatch(point -> twin.accept(List.of(new Reading(point, twin.millis(), kw)))
                        .join());
    }

    @Override
    public void close() {
        server.close();
    }
}
