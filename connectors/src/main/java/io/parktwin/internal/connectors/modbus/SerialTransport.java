package io.parktwin.internal.connectors.modbus;

import com.digitalpetri.modbus.ModbusRtuFrame;
import com.digitalpetri.modbus.serial.SerialPortTransportConfig;
import com.digitalpetri.modbus.serial.client.SerialPortClientTransport;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;

/**
 * A serial line on which a write can fail. A port that has been unplugged takes no bytes and reports no error, and the library
 * would offer them to it for ever.
 */
final class SerialTransport extends SerialPortClientTransport {
    private SerialTransport(SerialPortTransportConfig config) {
        super(config);
    }

    static SerialTransport with(Consumer<SerialPortTransportConfig.Builder> settings) {
        SerialPortTransportConfig.Builder builder = new SerialPortTransportConfig.Builder();
        settings.accept(builder);
        return new SerialTransport(builder.build());
    }

    @Override
    public CompletionStage<Void> send(ModbusRtuFrame frame) {
        byte[] bytes = new byte[1 + frame.pdu().remaining() + frame.crc().remaining()];
        ByteBuffer.wrap(bytes).put((byte) frame.unitId()).put(frame.pdu()).put(frame.crc());
        for (int sent = 0; sent < bytes.length; ) {
            int taken = getSerialPort().writeBytes(bytes, bytes.length - sent, sent);
            if (taken <= 0) {
                return CompletableFuture.failedFuture(new IOException("the port takes no bytes"));
            }
            sent += taken;
        }
        return CompletableFuture.completedFuture(null);
    }
}
