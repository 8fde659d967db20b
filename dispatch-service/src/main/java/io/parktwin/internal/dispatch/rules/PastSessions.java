package io.parktwin.internal.dispatch.rules;

import io.parktwin.internal.core.park.Deferrable;
import io.parktwin.internal.core.park.Session;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** The sessions of some past weeks, for a quick replay of {@link Deferral}. */
final class PastSessions {
    /** A session, with what it could draw in each cell of its stay and how many cheaper hours were still to come. */
    private record Stay(
            Deferrable demand,
            Session session,
            int firstCell,
            double[] mostKwh,
            double[] cheaperHours,
            double neededKwh) {}

    private final List<Moment> cells;
    private final Value price;
    private final List<Stay> stays = new ArrayList<>();
    private final List<List<Integer>> staysByCell;

    PastSessions(Collection<Deferrable> demands, Value price, List<Moment> cells) {
        this.cells = cells;
        this.price = price;
        this.staysByCell = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(cells.size())
                .toList();
        Moment last = cells.get(cells.size() - 1);
        for (Deferrable demand : demands) {
            int first = 0;
            for (Session session : demand.sessions(cells.get(0).epochSecond(), last.epochSecond() + last.seconds())) {
                while (cells.get(first).epochSecond() + cells.get(first).seconds() <= session.arrival()) {
                    first++;
                }
                add(demand, session, first);
            }
        }
    }

    private void add(Deferrable demand, Session session, int first) {
        double[] mostKwh = cells.subList(first, cells.size()).stream()
                .mapToDouble(at -> demand.unitKw() * session.hoursIn(at))
                .takeWhile(kwh -> kwh > 0)
                .toArray();
        double[] cheaperHours = new double[mostKwh.length];
        for (int i = 0; i < mostKwh.length; i++) {
            cheaperHours[i] = Deferral.cheaperHours(
                    price, cells.get(first + i), cells.subList(first + i, cells.size()), session.due());
            staysByCell.get(first + i).add(stays.size());
        }
        stays.add(new Stay(
                demand,
                session,
                first,
                mostKwh,
                cheaperHours,
                Math.min(session.kwh(), Arrays.stream(mostKwh).sum())));
    }

    /** One pass through the cells, in order. */
    final class Replay {
        private final boolean timed;
        private final double[] givenKwh = new double[stays.size()];
        private final double[] dueKwh = new double[stays.size()];
        private final double[] wantedKwh = new double[stays.size()];

        Replay(boolean timed) {
            this.timed = timed;
        }

        /** What the sessions draw in a cell, with some room under the limit. */
        double drawKw(int cell, double roomKw) {
            Moment at = cells.get(cell);
            double allDueKwh = 0;
            double mayWaitKwh = 0;
            for (int s : staysByCell.get(cell)) {
                ask(s, cell);
                allDueKwh += dueKwh[s];
                mayWaitKwh += wantedKwh[s] - dueKwh[s];
            }
            double kept = mayWaitKwh > 0 ? Math.max(0, Math.min(1, (roomKw * at.hours() - allDueKwh) / mayWaitKwh)) : 0;
            double drawnKwh = 0;
            for (int s : staysByCell.get(cell)) {
                double kwh = dueKwh[s]
                        + (kept < 1 && stays.get(s).demand().uninterrupted() ? 0 : kept * (wantedKwh[s] - dueKwh[s]));
                givenKwh[s] += kwh;
                drawnKwh += kwh;
            }
            return drawnKwh / at.hours();
        }

        private void ask(int s, int cell) {
            Stay stay = stays.get(s);
            Moment at = cells.get(cell);
            double leftKwh = stay.session().kwh() - givenKwh[s];
            double mostKwh = Math.min(leftKwh, stay.mostKwh()[cell - stay.firstCell()]);
            double laterHours = (double) Math.max(0, stay.session().due() - at.epochSecond() - at.seconds()) / 3600;
            boolean running = stay.demand().uninterrupted() && givenKwh[s] > 0;
            dueKwh[s] = running
                    ? mostKwh
                    : Math.min(mostKwh, Deferral.wantedKw(stay.demand(), leftKwh, laterHours, at.hours()) * at.hours());
            double timedKwh =
                    Deferral.wantedKw(stay.demand(), leftKwh, stay.cheaperHours()[cell - stay.firstCell()], at.hours())
                            * at.hours();
            wantedKwh[s] = timed ? Math.max(dueKwh[s], Math.min(mostKwh, timedKwh)) : mostKwh;
        }

        /** What the missed energy is billed at. It is infinite if more was missed than sessions without a price for it may miss. */
        double costOfMissing() {
            double cost = 0;
            double excessKwh = 0;
            for (int s = 0; s < givenKwh.length; s++) {
                Stay stay = stays.get(s);
                double kwh = Math.max(0, stay.neededKwh() - givenKwh[s]);
                if (!Double.isNaN(stay.demand().missedPrice())) {
                    cost += kwh * stay.demand().missedPrice();
                } else if (stay.mostKwh().length > 0) {
                    cost += kwh * price.at(cells.get(stay.firstCell() + stay.mostKwh().length - 1));
                    excessKwh += kwh - Deferrable.MISSED_SHARE * stay.neededKwh();
                }
            }
            return excessKwh > 0 ? Double.POSITIVE_INFINITY : cost;
        }
    }
}
