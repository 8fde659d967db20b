package io.parktwin.internal.connectors.mqtt;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Stands between a client and a server on loopback, and fails as a network does. */
final class Relay implements AutoCloseable {
    private final ServerSocket server = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final Set<Socket> stalled = ConcurrentHashMap.newKeySet();

    /** Whether it hangs up on new connections. */
    volatile boolean refuses;

    Relay(int serverPort) throws IOException {
        threads.execute(() -> {
            try {
                while (true) {
                    Socket near = server.accept();
                    if (refuses) {
                        near.close();
                    } else {
                        Socket far = new Socket(InetAddress.getLoopbackAddress(), serverPort);
                        sockets.addAll(List.of(near, far));
                        threads.execute(() -> copy(near, far));
                        threads.execute(() -> copy(far, near));
                    }
                }
            } catch (IOException closed) {
                // The test is over.
            }
        });
    }

    private void copy(Socket from, Socket to) {
        byte[] bytes = new byte[1 << 16];
        try {
            for (int count = from.getInputStream().read(bytes);
                    count >= 0;
                    count = from.getInputStream().read(bytes)) {
                if (!stalled.contains(from)) {
                    to.getOutputStream().write(bytes, 0, count);
                }
            }
            if (!stalled.contains(from)) {
                to.close();
            }
        } catch (IOException gone) {
            // The other direction ends by itself.
        }
    }

    int port() {
        return server.getLocalPort();
    }

    /** The present connections stay open, and carry nothing any more. */
    void stall() {
        stalled.addAll(sockets);
    }

    void cut() throws IOException {
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
        cut();
        threads.shutdown();
    }
}
