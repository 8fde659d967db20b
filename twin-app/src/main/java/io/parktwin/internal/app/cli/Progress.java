package io.parktwin.internal.app.cli;

import io.parktwin.internal.app.run.Observer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows a run's warnings and, on a terminal, a bar that is wiped when the run ends. */
final class Progress implements Observer, AutoCloseable {
    private static final int WIDTH = 78;
    private static final int WARNINGS_SHOWN = 10;

    private final Console console;
    private final @Nullable ProgressBar bar;
    private int warnings;

    Progress(Console console, String task, int steps) {
        this.console = console;
        this.bar = !console.terminal()
                ? null
                : new ProgressBarBuilder()
                        .setTaskName(task)
                        .setInitialMax(steps)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(200)
                        .continuousUpdate()
                        .setConsumer(new DelegatingProgressBarConsumer(text -> draw(console, text), WIDTH))
                        .build();
    }

    private static void draw(Console console, String text) {
        console.err().print("\r" + text + "\r");
        console.err().flush();
    }

    @Override
    public void stepDone(int step) {
        if (bar != null) {
            bar.stepTo(step + 1L);
        }
    }

    @Override
    public void warning(String message) {
        if (++warnings <= WARNINGS_SHOWN) {
            wipe();
            console.warn(message + (warnings == WARNINGS_SHOWN ? " More like this are only counted." : ""));
        }
    }

    private void wipe() {
        if (bar != null) {
            draw(console, " ".repeat(WIDTH));
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
        }
        wipe();
    }
}
