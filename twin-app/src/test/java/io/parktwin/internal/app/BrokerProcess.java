package io.parktwin.internal.app;

import io.parktwin.internal.connectors.kafka.EmbeddedBroker;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CountDownLatch;

/** The embedded broker as a process of its own, so that it can be killed. Arguments: its folder and port. */
public final class BrokerProcess {
    private BrokerProcess() {}

    public static void main(String[] args) throws InterruptedException {
        try (EmbeddedBroker broker = new EmbeddedBroker(Path.of(args[0]), Integer.parseInt(args[1]), Map.of())) {
            System.out.println("ready on " + broker.address());
            new CountDownLatch(1).await();
        }
    }
}
