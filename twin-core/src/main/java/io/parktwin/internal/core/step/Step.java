package io.parktwin.internal.core.step;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.ledger.Ledger;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.Measurement;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Knowledge;
import io.parktwin.internal.core.series.Moment;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The step that {@code simulate}, {@code serve} and {@code replay} all go through. It is a state machine:
 * ticks go out, offers come in, commands go out, flows come in. Replies are filed by
 * device, so their order does not matter, and one that is repeated, late or early changes nothing.
 */
public final class Step implements Pending {
    private final int step;
    private final List<State> states;
    private final Round round;
    private final List<Measurement> measurements;
    private final List<Offer> offers;
    private final List<Event.Reply> flows;
    private final BitSet awaited = new BitSet();
    private @Nullable Decision decision;

    /** Begins a simulated step from each device's committed state. */
    public Step(int step, List<State> states) {
        this(step, states, Round.SIMULATED, Collections.nCopies(states.size(), Measurement.NONE));
    }

    /** The same for a live step, with what each device's meters have shown. */
    public Step(int step, List<State> states, Round round, List<Measurement> measurements) {
        this.round = round;
        this.measurements = measurements;
        this.step = step;
        this.states = states;
        this.offers = new ArrayList<>(Collections.nCopies(states.size(), null));
        this.flows = new ArrayList<>(Collections.nCopies(states.size(), null));
        awaited.set(0, states.size());
    }

    @Override
    public List<Event.Request> openRequests() {
        List<Event.Request> requests = new ArrayList<>(awaited.cardinality());
        for (int d = awaited.nextSetBit(0); d >= 0; d = awaited.nextSetBit(d + 1)) {
            requests.add(
                    decision == null
                            ? new Event.Tick(step, d, states.get(d), round)
                            : new Event.Command(
                                    step,
                                    d,
                                    offers.get(d).state(),
                                    decision.setPoints().get(d),
                                    round,
                                    measurements.get(d)));
        }
        return requests;
    }

    @Override
    public boolean accept(Event.Reply reply) {
        int device = reply.device();
        if (reply.step() != step || reply.round() != round.number() || device < 0 || !awaited.get(device)) {
            return false;
        }
        if (decision == null && reply instanceof Event.Offered offered) {
            offers.set(device, offered.offer());
        } else if (decision != null && (reply instanceof Event.Flowed || reply instanceof Event.Metered)) {
            flows.set(device, reply);
        } else {
            return false;
        }
        awaited.clear(device);
        return true;
    }

    @Override
    public boolean isWaiting() {
        return !awaited.isEmpty();
    }

    /** Asks every device what it can do. */
    public List<Offer> collectOffers(Exchange exchange) {
        exchange.complete(this);
        return offers();
    }

    /** The whole step: it collects the offers, has them decided on, commands the devices, and settles what they report. */
    public SettledStep run(Exchange exchange, Ledger ledger, Knowledge known, Function<List<Offer>, Decision> decide) {
        command(decide.apply(collectOffers(exchange)));
        exchange.complete(this);
        return settle(ledger, known);
    }

    public List<Offer> offers() {
        requireAnswered(false);
        return Collections.unmodifiableList(offers);
    }

    /** Begins the second phase. */
    public void command(Decision made) {
        requireAnswered(false);
        decision = made;
        awaited.set(0, states.size());
    }

    public SettledStep settle(Ledger ledger, Knowledge known) {
        List<Flow> reported = flows(ledger, known.now());
        Set<Integer> measured = new TreeSet<>();
        for (int d = 0; d < measurements.size(); d++) {
            if (measurements.get(d).hasPower()) {
                measured.add(d);
            }
        }
        return ledger.settle(step, known.now(), offers, requireNonNull(decision), reported, measured)
                .having(known);
    }

    private List<Flow> flows(Ledger ledger, Moment now) {
        requireAnswered(true);
        Decision made = requireNonNull(decision);
        List<Flow> reported = new ArrayList<>(flows.size());
        for (Event.Reply reply : flows) {
            int d = reply.device();
            reported.add(
                    reply instanceof Event.Metered metered
                            ? ledger.physics(d)
                                    .metered(
                                            now,
                                            offers.get(d).state(),
                                            made.setPoints().get(d),
                                            metered.kw(),
                                            metered.levelKwh())
                            : ((Event.Flowed) reply).flow());
        }
        return reported;
    }

    private void requireAnswered(boolean commanded) {
        if (isWaiting() || commanded != (decision != null)) {
            throw new IllegalStateException("step " + step + " is not in the phase for this");
        }
    }
}
