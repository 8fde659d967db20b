package example;

import io.parktwin.api.DeviceKeys;
import io.parktwin.api.DeviceType;

/** A flat solar collector, whose losses grow with how much warmer it is than the air. */
public final class SolarCollector implements DeviceType {
    @Override
    public String name() {
        return "solar_collector";
    }

    @Override
    public void describe(DeviceKeys keys) {
        double optical = keys.number("optical_efficiency", 0.8);
        double lossPerKelvin = keys.number("loss_w_per_m2_k", 4);
        double fluid = keys.number("fluid_c", 60);
        keys.set("type", "source");
        keys.set("bus", "heat");
        // A square metre gets 1 kW in full sun.
        keys.set("capacity_kw", keys.number("area_m2", 100));
        keys.set(
                "availability",
                keys.derive(
                        "availability",
                        in -> Math.max(0, optical * in[0] - lossPerKelvin * (fluid - in[1])) / 1000,
                        keys.quantity("irradiance"),
                        keys.quantity("temperature")));
    }
}
