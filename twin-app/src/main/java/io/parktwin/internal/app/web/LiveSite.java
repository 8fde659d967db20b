package io.parktwin.internal.app.web;

import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.live.LiveRun;
import java.nio.file.Path;
import java.util.Map;

/** A live run, with what the studies of it need: its park file, its folder and the environment. */
public record LiveSite(LiveRun run, LoadedPark loaded, Path folder, Map<String, String> environment) {}
