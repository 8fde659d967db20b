package io.parktwin.internal.connectors.parkfile;

import io.parktwin.internal.connectors.events.ReadingReader;
import io.parktwin.internal.connectors.modbus.Register;
import io.parktwin.internal.connectors.mqtt.MqttLink;
import io.parktwin.internal.core.live.Point;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * How a live park is wired to the world.
 *
 * @param webhook where alarms are posted
 */
public record Field(
        List<Input> inputs,
        List<Output> outputs,
        Optional<MqttLink.Broker> mqtt,
        Optional<Stream> kafka,
        Optional<Register.Server> modbusServer,
        Optional<URI> webhook,
        long retentionSeconds,
        long setPointSeconds) {
    public static final Field NONE = new Field(
            List.of(), List.of(), Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), 0, 0);

    /**
     * A meter. Any can also be sent by its name.
     *
     * @param topic on MQTT; empty for none
     */
    public record Input(
            Point point,
            Optional<Register> register,
            double pollSeconds,
            String topic,
            ReadingReader.Payload payload) {}

    /**
     * Where a real device's set-point goes: to a register, or else to a topic.
     *
     * @param online the series that says whether it can be reached
     * @param kwPerUnit of what is written
     * @param heartbeat a register that counts up while the twin lives
     * @param safe a register that is given the safe value, for the device's own watchdog
     */
    public record Output(
            int device,
            int online,
            Optional<Register> register,
            String topic,
            double kwPerUnit,
            double safeKw,
            Optional<Register> heartbeat,
            Optional<Register> safe) {}

    /** A Kafka topic of readings and forecasts. */
    public record Stream(String servers, String topic, Optional<Path> config) {}
}
