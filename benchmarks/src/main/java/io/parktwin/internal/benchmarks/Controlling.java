package io.parktwin.internal.benchmarks;

import io.parktwin.internal.connectors.json.Json;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The time from a reading of the grid's meter, sent over HTTP, to the set-point that it calls for arriving at a Modbus device. */
final class Controlling {
    private static final int METERS = 100;
    private static final int SAMPLES = 600;
    private static final long PAUSE_MILLIS = 200;
    private static final int LIMIT_KW = 300;

    private record Write(long nanos, float kw) {}

    private Controlling() {}

    /** Each reading of the grid is higher than the last, so each needs a new set-point. The other meters each send once a second. */
    static void run(Bench bench) throws IOException, InterruptedException {
        BlockingQueue<Write> writes = new LinkedBlockingQueue<>();
        try (ServerSocket device = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Serving twin = new Serving(bench, park(bench, device.getLocalPort()), 1, "--control")) {
            Thread listener = new Thread(() -> listen(device, writes));
            listener.setDaemon(true);
            listener.start();
            Times times = new Times();
            for (int sample = -25; sample < SAMPLES; sample++) {
                for (int meter = Math.floorMod(sample, 5); meter < METERS - 2; meter += 5) {
                    twin.post(reading("m" + meter, 3));
                    TimeUnit.MILLISECONDS.sleep(PAUSE_MILLIS / 20);
                }
                int neededKw = 100 + 2 * sample;
                twin.post(reading("battery", 0));
                long start = System.nanoTime();
                twin.post(reading("grid", LIMIT_KW + neededKw));
                Write write;
                do {
                    write = writes.poll(1, TimeUnit.SECONDS);
                } while (write != null
                        && write.kw() < neededKw - 0.01
                        && write.nanos() - start < TimeUnit.SECONDS.toNanos(10));
                if (sample >= 0) {
                    times.add(((write == null ? System.nanoTime() : write.nanos()) - start) / 1e6);
                }
            }
            Rows.under(
                    "from a grid reading to its written set-point, at " + METERS + " meters, for 99 % of " + SAMPLES,
                    times.quantile(0.99),
                    100);
            Rows.figure("the same: median; slowest", Rows.time(times.median()) + "; " + Rows.time(times.most()));
        }
    }

    private static String reading(String point, int kw) {
        return Json.write(Json.object().put("point", point).put("value", kw));
    }

    private static Path park(Bench bench, int port) throws IOException {
        return Files.writeString(bench.path("park.yaml"), """
        format: 1
        timezone: UTC
        step: 1min
        devices:
          grid: {type: grid, bus: electricity, import: {max_kw: LIMIT, price: 0.2}}
          battery: {type: battery, capacity_kwh: 100000, charge_kw: 2000, discharge_kw: 2000, discharge_cost_per_kwh: 0.5}
          rest: {type: load, bus: electricity}
        LOADS
        outputs:
          battery: {modbus: "127.0.0.1:PORT", register: 0, type: float32}
        meters:
          grid: {device: grid}
          battery: {device: battery}
        METERS
        """.replace("LIMIT", String.valueOf(LIMIT_KW))
                .replace("PORT", String.valueOf(port))
                .replace("LOADS", lines("  loadN: {type: load, bus: electricity}"))
                .replace("METERS", lines("  mN: {device: loadN}")));
    }

    private static String lines(String pattern) {
        return IntStream.range(0, METERS - 2)
                .mapToObj(n -> pattern.replace("N", String.valueOf(n)))
                .collect(Collectors.joining("\n"));
    }

    /** Answers writes of one float32, with function 16. */
    private static void listen(ServerSocket device, BlockingQueue<Write> writes) {
        while (!device.isClosed()) {
            try (Socket socket = device.accept()) {
                socket.setTcpNoDelay(true);
                DataInputStream in = new DataInputStream(socket.getInputStream());
                for (byte[] request = new byte[17]; ; ) {
                    in.readFully(request);
                    writes.add(new Write(
                            System.nanoTime(), ByteBuffer.wrap(request).getFloat(13)));
                    socket.getOutputStream()
                            .write(
                                    ByteBuffer.wrap(request)
                                            .putShort(4, (short) 6)
                                            .array(),
                                    0,
                                    12);
                }
            } catch (IOException closed) {
                // The twin connects again, unless the benchmark is over.
            }
        }
    }
}
