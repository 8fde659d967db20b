package io.parktwin.internal.core.field;

import java.util.List;
import java.util.function.Consumer;

/** A live twin's line to the nodes that host its wired devices. */
public interface NodeLink {
    /** Sends orders, with the time on the twin's clock. It does not block; of several for one device that wait, the last counts. */
    void send(List<Order> orders, long millis);

    /** Hands over the nodes' reports and readings from now on. */
    void listen(Consumer<HostReport> reports, PointSource.Receiver readings);
}
