package io.parktwin.internal.core.physics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Shares some power among the controls of a flexible demand. */
public final class Sharing {
    private Sharing() {}

    /** Each gets what is due first, and then the same share of the rest that it wants. None gets more than it wants. */
    public static List<SetPoint> dueFirst(double kw, List<Control> controls, List<SetPoint> wanted) {
        double[] dueKw = IntStream.range(0, controls.size())
                .mapToDouble(c -> Math.min(
                        wanted.get(c).kw(), controls.get(c).bands().get(0).toKw()))
                .toArray();
        double allDueKw = Arrays.stream(dueKw).sum();
        double ofDue = share(kw, allDueKw);
        double ofRest = share(kw - allDueKw, SetPoint.totalKw(wanted) - allDueKw);
        return IntStream.range(0, dueKw.length)
                .mapToObj(c ->
                        SetPoint.of(ofDue * dueKw[c] + ofRest * (wanted.get(c).kw() - dueKw[c])))
                .toList();
    }

    /** The same where each wants all that it can take. */
    public static List<SetPoint> of(double kw, List<Control> controls) {
        return dueFirst(
                kw,
                controls,
                controls.stream().map(control -> SetPoint.of(control.mostKw())).toList());
    }

    private static double share(double kw, double wantedKw) {
        return wantedKw > 0 ? Math.max(0, Math.min(1, kw / wantedKw)) : 0;
    }
}
