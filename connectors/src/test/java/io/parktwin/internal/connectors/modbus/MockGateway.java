package io.parktwin.internal.connectors.modbus;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A Modbus TCP server on loopback that misbehaves on demand. All its units have the same registers. */
final class MockGateway implements AutoCloseable {
    static final int ANSWER = 0;
    static final int SILENCE = -1;

    /** For function 6, {@code count} is the value. */
    record Request(int connection, int unit, int function, int address, int count) {}

    final Map<Integer, Integer> registers = new ConcurrentHashMap<>();
    final List<Request> requests = new CopyOnWriteArrayList<>();

    /** Each word that was written, as {@code address=value}. */
    final List<String> written = new CopyOnWriteArrayList<>();

    final AtomicInteger accepted = new AtomicInteger();
    final Set<Socket> open = ConcurrentHashMap.newKeySet();

    /** Gives {@link #ANSWER}, {@link #SILENCE} or an exception code. */
    volatile Function<Request, Integer> behaviour = request -> ANSWER;

    private final ServerSocket server = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();

    MockGateway() throws IOException {
        threads.execute(() -> {
            try {
                while (true) {
                    Socket socket = server.accept();
                    open.add(socket);
                    int connection = accepted.incrementAndGet();
                    threads.execute(() -> serve(socket, connection));
                }
            } catch (IOException closed) {
                // The test is over.
            }
        });
    }

    String address() {
        return "127.0.0.1:" + server.getLocalPort();
    }

    void put(int address, int... words) {
        IntStream.range(0, words.length).forEach(i -> registers.put(address + i, words[i] & 0xffff));
    }

    private void serve(Socket socket, int connection) {
        try (socket) {
            DataInputStream in = new DataInputStream(socket.getInputStream());
            while (true) {
                int transactionAndProtocol = in.readInt();
                ByteBuffer body = ByteBuffer.wrap(in.readNBytes(in.readUnsignedShort()));
                Request request =
                        new Request(connection, body.get() & 0xff, body.get(), body.getChar(), body.getChar());
                requests.add(request);
                int code = behaviour.apply(request);
                if (code != SILENCE) {
                    ByteBuffer reply = ByteBuffer.allocate(300)
                            .putInt(transactionAndProtocol)
                            .putShort((short) 0)
                            .put((byte) request.unit());
                    answer(request, code, body, reply);
                    reply.putShort(4, (short) (reply.position() - 6));
                    socket.getOutputStream().write(reply.array(), 0, reply.position());
                }
            }
        } catch (IOException gone) {
            open.remove(socket);
        }
    }

    private void answer(Request request, int code, ByteBuffer body, ByteBuffer reply) {
        if (code != ANSWER) {
            reply.put((byte) (request.function() | 0x80)).put((byte) code);
        } else if (request.function() <= 4) {
            reply.put((byte) request.function()).put((byte) (2 * request.count()));
            IntStream.range(0, request.count())
                    .forEach(i -> reply.putShort(
                            registers.getOrDefault(request.address() + i, 0).shortValue()));
        } else {
            for (int i = 0; i < (request.function() == 6 ? 1 : request.count()); i++) {
                written.add((request.address() + i) + "="
                        + (request.function() == 6 ? (short) request.count() : body.getShort(7 + 2 * i)));
            }
            reply.put(body.slice(1, 5));
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
        for (Socket socket : open) {
            socket.close();
        }
        threads.shutdown();
    }
}
