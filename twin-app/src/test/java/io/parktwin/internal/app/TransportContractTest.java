package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.parktwin.internal.actors.Actors;
import io.parktwin.internal.connectors.events.Announcement;
import io.parktwin.internal.connectors.events.EventWriter;
import io.parktwin.internal.connectors.kafka.Cluster;
import io.parktwin.internal.connectors.kafka.EmbeddedBroker;
import io.parktwin.internal.connectors.kafka.KafkaTransport;
import io.parktwin.internal.connectors.kafka.RunLog;
import io.parktwin.internal.connectors.kafka.RunTopics;
import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.step.ClosedLoop;
import io.parktwin.internal.core.step.DeviceModel;
import io.parktwin.internal.core.step.DispatcherEndpoint;
import io.parktwin.internal.core.step.Event;
import io.parktwin.internal.core.step.Exchange;
import io.parktwin.internal.core.step.Monitor;
import io.parktwin.internal.core.step.RemoteController;
import io.parktwin.internal.core.step.Transport;
import io.parktwin.internal.dispatch.optimal.RollingDispatcher;
import io.parktwin.internal.dispatch.solver.LpFirst;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.RandomPark;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the coordinator and the actors can rely on, whichever transport is between them. */
@Tag("process")
class TransportContractTest extends CliTest {
    private static final Monitor QUIET = new Monitor() {};
    private static EmbeddedBroker broker;

    private final Deque<AutoCloseable> opened = new ArrayDeque<>();

    @BeforeAll
    static void startBroker(@TempDir Path data) {
        broker = new EmbeddedBroker(data, 0, Map.of());
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @AfterEach
    void closeAll() throws Exception {
        while (!opened.isEmpty()) {
            opened.pop().close();
        }
    }

    private <T extends AutoCloseable> T open(T resource) {
        opened.push(resource);
        return resource;
    }

    private Transport transport(String kind, Study study, Actors actors) {
        if (kind.equals("local")) {
            return actors.localTransport();
        }
        Cluster cluster = new Cluster(broker.address(), null);
        String run = UUID.randomUUID().toString();
        RunTopics.create(cluster, run, study.park().devices().size());
        RunTopics topics = open(new RunTopics(cluster, run, QUIET));
        RunLog log = new RunLog(topics);
        log.claim(new Announcement(run, "", Map.of()));
        return open(new KafkaTransport(study, run, topics, log));
    }

    private static Controller dispatcher(Study study) {
        return new RollingDispatcher(study.park(), new LpFirst(), warning -> {});
    }

    /** Each step as its watchers see it, with every number exact. */
    private static List<String> steps(Study study, Controller controller, Exchange exchange) {
        List<String> steps = new ArrayList<>();
        try (controller) {
            new ClosedLoop(study, Physics.initialStates(study.park()), controller)
                    .run(
                            exchange,
                            step -> List.of(),
                            step -> steps.add(new EventWriter(study).write(step, "") + step.states()));
        }
        return steps;
    }

    private static Exchange direct(Study study) {
        List<DeviceModel> devices = DeviceModel.of(study, Map.of());
        return step -> step.openRequests()
                .forEach(request -> step.accept(devices.get(request.device()).answer(request)));
    }

    private void assertSameAsDirect(String kind, long seed, UnaryOperator<Transport> between) {
        Study study = ParkFolder.study(cli.write("park.yaml", RandomPark.yaml(seed)));
        Actors actors = open(new Actors(study, QUIET));
        Transport transport = between.apply(transport(kind, study, actors));
        actors.hostDevices(transport);
        actors.hostDispatcher(transport, new DispatcherEndpoint(study, dispatcher(study)));
        Exchange exchange = actors.coordinate(transport, Duration.ofMinutes(2));
        assertThat(steps(study, new RemoteController(study.park(), exchange, 0), exchange))
                .isEqualTo(steps(study, dispatcher(study), direct(study)));
    }

    @ParameterizedTest
    @CsvSource({"local, 1", "local, 2", "local, 3", "kafka, 1", "kafka, 2", "kafka, 3"})
    void everyEventArrivesExactly(String kind, long seed) {
        assertSameAsDirect(kind, seed, UnaryOperator.identity());
    }

    @ParameterizedTest
    @ValueSource(strings = {"local", "kafka"})
    void lostRepeatedAndLateEventsDoNoHarm(String kind) {
        Random random = new Random(5);
        List<Event> earlier = new ArrayList<>();
        assertSameAsDirect(kind, 4, real -> new Transport() {
            @Override
            public synchronized void send(Event event) {
                earlier.add(event);
                if (earlier.size() % 150 != 0) {
                    real.send(event);
                }
                if (random.nextInt(3) == 0) {
                    real.send(earlier.get(random.nextInt(earlier.size())));
                }
            }

            @Override
            public CompletableFuture<Void> onRequest(int device, Consumer<Event.Request> handler) {
                return real.onRequest(device, handler);
            }

            @Override
            public CompletableFuture<Void> onReply(Consumer<Event.Reply> handler) {
                return real.onReply(handler);
            }
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"local", "kafka"})
    void aStepThatWaitsTooLongNamesWhoItWaitsFor(String kind) {
        Study study =
                ParkFolder.study(cli.hourly(1, "devices: {near: {type: vent, bus: gas}, far: {type: vent, bus: gas}}"));
        Actors actors = open(new Actors(study, QUIET));
        Exchange exchange = actors.coordinate(transport(kind, study, actors), Duration.ofSeconds(1));
        assertThatThrownBy(() -> steps(study, dispatcher(study), exchange))
                .hasMessage("The step at 2025-01-01 00:00 got no answer in 1s from near, far.");
    }

    @Test
    void aCoordinatorThatWasTakenOverIsFencedOut() {
        Study study = ParkFolder.study(cli.hourly(1, "devices: {vent: {type: vent, bus: gas}}"));
        Cluster cluster = new Cluster(broker.address(), null);
        RunTopics.create(cluster, "fenced", 1);
        RunTopics topics = open(new RunTopics(cluster, "fenced", QUIET));
        RunLog first = new RunLog(topics);
        first.claim(new Announcement("id", "", Map.of()));
        new RunLog(open(new RunTopics(cluster, "fenced", QUIET))).claim(new Announcement("id", "", Map.of()));
        Exchange exchange = open(new Actors(study, QUIET))
                .coordinate(open(new KafkaTransport(study, "id", topics, first)), Duration.ofMinutes(2));
        assertThatThrownBy(() -> steps(study, dispatcher(study), exchange))
                .hasMessageContaining("Another coordinator has taken over");
    }
}
