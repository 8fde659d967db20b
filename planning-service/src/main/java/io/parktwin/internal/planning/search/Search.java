package io.parktwin.internal.planning.search;

import java.util.Random;

/** A search for good designs. Its choices depend only on the seed and the scores, so it is reproducible. */
public interface Search {
    /** Runs the search. The results are in {@code evaluator}, which keeps every design that it scores. */
    void run(DesignEvaluator evaluator, Random random);

    /** About how many rounds of scoring it takes. */
    int rounds();
}
