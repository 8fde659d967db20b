package io.parktwin.internal.connectors.mqtt;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.mqtt.MqttMessageType;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Passes whole packets on to the MQTT decoder. The payload of a message over the limit, which may have up to 256 MB, is
 * dropped as it arrives, and an {@link Oversized} takes its place.
 */
final class SizeLimit extends ByteToMessageDecoder {
    static final int MOST_PAYLOAD_BYTES = 1 << 20;

    /** The largest payload with the longest topic and all headers. */
    static final int MOST_PACKET_BYTES = MOST_PAYLOAD_BYTES + 0x10000 + 16;

    private static final int MOST_LENGTH_BYTES = 4;
    private static final int QOS_BITS = 0b110;

    /** A message that was too large. Its {@code packetId} is 0 if it needs no acknowledgement. */
    record Oversized(String topic, int packetId, int payloadBytes) {}

    private final Runnable progress;
    private @Nullable Oversized dropping;
    private int bytesToDrop;

    /** {@code progress} is run whenever another part of a long message has arrived. */
    SizeLimit(Runnable progress) {
        this.progress = progress;
    }

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        if (dropping == null) {
            readPacket(in, out);
            return;
        }
        int bytes = Math.min(bytesToDrop, in.readableBytes());
        in.skipBytes(bytes);
        bytesToDrop -= bytes;
        progress.run();
        if (bytesToDrop == 0) {
            out.add(dropping);
            dropping = null;
        }
    }

    /** A packet starts with its type, and then its length in up to four bytes of seven bits. Nothing is read until enough is there. */
    private void readPacket(ByteBuf in, List<Object> out) {
        int start = in.readerIndex();
        int body = start + 1;
        int length = 0;
        boolean more = true;
        for (int digit = 0; more; digit++) {
            if (digit == MOST_LENGTH_BYTES) {
                throw new DecoderException("the answer is not MQTT");
            } else if (body >= in.writerIndex()) {
                return;
            }
            int next = in.getUnsignedByte(body++);
            length |= (next & 0x7f) << (7 * digit);
            more = next >= 0x80;
        }
        int arrived = in.writerIndex() - body;
        boolean isMessage = in.getUnsignedByte(start) >> 4 == MqttMessageType.PUBLISH.value();
        if (length > MOST_PAYLOAD_BYTES) {
            if (!isMessage) {
                throw new DecoderException("the answer is not MQTT");
            } else if (arrived < Short.BYTES) {
                return;
            }
            int topicBytes = in.getUnsignedShort(body);
            boolean hasId = (in.getByte(start) & QOS_BITS) != 0;
            int headerBytes = Short.BYTES + topicBytes + (hasId ? Short.BYTES : 0);
            if (length - headerBytes > MOST_PAYLOAD_BYTES && arrived >= headerBytes) {
                bytesToDrop = length - headerBytes;
                dropping = new Oversized(
                        in.toString(body + Short.BYTES, topicBytes, StandardCharsets.UTF_8),
                        hasId ? in.getUnsignedShort(body + Short.BYTES + topicBytes) : 0,
                        bytesToDrop);
                in.readerIndex(body + headerBytes);
                return;
            }
        }
        if (arrived >= length) {
            out.add(in.readRetainedSlice(body - start + length));
        } else if (isMessage) {
            progress.run();
        }
    }
}
