package io.parktwin.internal.planning.search;

import java.util.Random;

/** A way to look for good designs. It decides which to score next from its seed and the scores alone, so a search can be done again. */
public interface Search {
    /** Has the judge score designs, which keeps them all. */
    void run(DesignEvaluator evaluator, Random random);

    /** About how many rounds of scoring it takes. */
    int rounds();
}
