package io.parktwin.internal.app.web;

import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.live.LiveRun;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;

/** A live run, with what the studies of it need: its park file, its folder and the environment.
 *
 * @param checkEdit throws {@link BadInput} for a text of the park file with which the run could not go on
 */
public record LiveSite(
        LiveRun run, LoadedPark loaded, Path folder, Map<String, String> environment, Consumer<String> checkEdit) {}
