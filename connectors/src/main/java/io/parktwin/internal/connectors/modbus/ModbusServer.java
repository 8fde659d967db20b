package io.parktwin.internal.connectors.modbus;

import com.digitalpetri.modbus.client.ModbusClient;
import com.digitalpetri.modbus.client.ModbusRtuClient;
import com.digitalpetri.modbus.client.ModbusTcpClient;
import com.digitalpetri.modbus.tcp.client.NettyClientTransportConfig;
import com.digitalpetri.modbus.tcp.client.NettyRtuClientTransport;
import com.digitalpetri.modbus.tcp.client.NettyTcpClientTransport;
import com.fazecast.jSerialComm.SerialPort;
import io.parktwin.internal.core.keys.Address;
import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Section;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Where Modbus devices are reached: over the network, or on a serial line.
 *
 * @param address of the server; for a serial line, its port's name as the host, and port 0
 */
public record ModbusServer(Address address, Framing framing, int baud, Parity parity, int stopBits) {
    private static final Pattern SERIAL_PORT = Pattern.compile("/.+|COM\\d{1,3}");
    private static final int USUAL_BAUD = 9600;

    /** How requests are wrapped. A converter that passes a serial line through unchanged takes RTU over the network. */
    public enum Framing {
        TCP,
        RTU
    }

    /** Of a serial line. */
    public enum Parity {
        NONE,
        EVEN,
        ODD
    }

    public static ModbusServer tcp(Address address) {
        return new ModbusServer(address, Framing.TCP, 0, Parity.NONE, 0);
    }

    static boolean namesSerialPort(String text) {
        return SERIAL_PORT.matcher(text).matches();
    }

    static ModbusServer serial(String port) {
        return new ModbusServer(new Address(port, 0), Framing.RTU, USUAL_BAUD, Parity.NONE, 1);
    }

    /** {@code item} is the section's key {@code modbus}. */
    static ModbusServer read(Item item, Section keys) {
        if (item.isSection() || item.isList() || item.usesUnsetVariable() || !namesSerialPort(item.text())) {
            return new ModbusServer(
                    Address.read(item, 502),
                    keys.get("framing")
                            .flatMap(word -> word.oneOf(Framing.class))
                            .orElse(Framing.TCP),
                    0,
                    Parity.NONE,
                    0);
        }
        keys.get("framing").ifPresent(word -> word.oneOf(List.of("rtu")));
        return new ModbusServer(
                new Address(item.text(), 0),
                Framing.RTU,
                keys.get("baud").map(baud -> baud.count(300, 4_000_000)).orElse(USUAL_BAUD),
                keys.get("parity").flatMap(word -> word.oneOf(Parity.class)).orElse(Parity.NONE),
                keys.get("stop_bits").map(bits -> bits.count(1, 2)).orElse(1));
    }

    boolean isSerial() {
        return baud > 0;
    }

    /** The silence of three and a half characters that has to come before each frame on a serial line. */
    long gapNanos() {
        return isSerial() ? Math.max(1_750_000, 38_500_000_000L / baud) : 0;
    }

    /** A client that is not connected yet. Each request has a timeout of its own, so the client's only clears away those that were given up. */
    ModbusClient client(Duration connectTimeout, Duration requestTimeout) {
        Consumer<NettyClientTransportConfig.Builder> network = config -> config.setHostname(address.host())
                .setPort(address.port())
                .setConnectTimeout(connectTimeout)
                .setConnectPersistent(false)
                .setReconnectLazy(true);
        if (framing == Framing.TCP) {
            return ModbusTcpClient.create(
                    NettyTcpClientTransport.create(network), config -> config.setRequestTimeout(requestTimeout));
        }
        return ModbusRtuClient.create(
                !isSerial()
                        ? NettyRtuClientTransport.create(network)
                        : SerialTransport.with(config -> config.setSerialPort(address.host())
                                .setBaudRate(baud)
                                .setDataBits(8)
                                .setStopBits(stopBits == 1 ? SerialPort.ONE_STOP_BIT : SerialPort.TWO_STOP_BITS)
                                .setParity(
                                        switch (parity) {
                                            case NONE -> SerialPort.NO_PARITY;
                                            case EVEN -> SerialPort.EVEN_PARITY;
                                            case ODD -> SerialPort.ODD_PARITY;
                                        })),
                config -> config.setRequestTimeout(requestTimeout));
    }

    @Override
    public String toString() {
        return isSerial() ? address.host() : address.toString();
    }
}
