package io.parktwin.internal.app.cli;

import io.parktwin.internal.app.run.Observer;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows a run's messages and, on a terminal, a progress bar. It can also turn Ctrl-C into an orderly stop. */
final class ProgressDisplay implements Observer, AutoCloseable {
    private static final int WIDTH = 78;
    private static final int WARNINGS_A_MINUTE = 10;
    private static final Duration TIME_TO_STOP = Duration.ofSeconds(15);

    private final Console console;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread onShutdown = new Thread(this::askToStop);
    private volatile @Nullable ProgressBar bar;
    private volatile boolean stopping;
    private long minute;
    private int warnings;

    ProgressDisplay(Console console) {
        this.console = console;
    }

    /** Shows a bar for a number of steps, or -1 if that is not known. */
    ProgressDisplay withBar(String task, int steps) {
        if (console.terminal()) {
            bar = new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(steps)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .continuousUpdate()
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                    .build();
        }
        return this;
    }

    /** Holds up the end of the process until this is closed. */
    ProgressDisplay heedingSignals() {
        Runtime.getRuntime().addShutdownHook(onShutdown);
        return this;
    }

    private void askToStop() {
        stopping = true;
        try {
            closed.await(TIME_TO_STOP.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public boolean wantsStop() {
        return stopping;
    }

    private void draw(String text) {
        console.err().print("\r" + text + "\r");
        console.err().flush();
    }

    @Override
    public void stepDone(int step) {
        ProgressBar shown = bar;
        if (shown != null) {
            shown.stepTo(step + 1L);
        }
    }

    @Override
    public void note(String message) {
        if (bar != null) {
            draw(" ".repeat(WIDTH));
        }
        console.tell(message);
    }

    @Override
    public synchronized void warning(String message) {
        long now = TimeUnit.NANOSECONDS.toMinutes(System.nanoTime());
        warnings = now == minute ? warnings + 1 : 1;
        minute = now;
        if (warnings <= WARNINGS_A_MINUTE) {
            note("warning: " + message
                    + (warnings == WARNINGS_A_MINUTE ? " Further warnings in this minute are not shown." : ""));
        }
    }

    /** Wipes the bar for good. */
    void endBar() {
        ProgressBar shown = bar;
        if (shown != null) {
            shown.close();
            draw(" ".repeat(WIDTH));
            bar = null;
        }
    }

    @Override
    public void close() {
        endBar();
        closed.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(onShutdown);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running, and has just been let go.
        }
    }
}
