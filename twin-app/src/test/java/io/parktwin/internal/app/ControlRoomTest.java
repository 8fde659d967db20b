package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** The live page. */
class ControlRoomTest extends BrowserTest {
    private static void see(Served twin, String id, String words) {
        twin.child.await(words + " in " + id, () -> text(id).contains(words));
    }

    @Test
    void everyViewShowsTheLivePark() throws IOException {
        Path example = Cli.PROJECT.resolve("examples/industrial-park");
        Files.copy(example.resolve("profiles.csv"), folder.resolve("profiles.csv"));
        Path park = cli.write(
                "park.yaml", Cli.read(example.resolve("park.yaml")) + "meters: {roof: {device: pv, max_age: 1s}}\n");
        try (Served twin = new Served(folder, park, "--from", "2025-07-13", "--to", "2025-09-30", "--speed", "14400")) {
            browser.manage().window().setSize(new Dimension(1600, 1240));
            browser.get(twin.url);
            see(twin, "alarms", "roof has no good reading");
            assertThat(text("mode")).contains("Asia/Shanghai", "14,400 times as fast");
            assertThat(text("diagram")).contains("gas_turbine", "cooling", "kW").doesNotContain("NaN");
            twin.await("the second day", state -> state.get("step").asInt() > 34);
            screenshot("overview");
            assertThat(drawn()).contains("now", "12:00", "battery").doesNotContain("NaN");

            press("Acknowledge");
            see(twin, "login", "control token");
            browser.findElement(By.id("token")).sendKeys(twin.token("control"));
            press("Use it");
            press("Acknowledge");
            see(twin, "alarms", "acknowledged");

            press("Forecasts");
            see(twin, "forecasts", "8 times in 10");
            screenshot("forecasts");
            press("Devices and feeds");
            see(twin, "field", "roof none sent");
            screenshot("field");
            press("Evaluation");
            see(twin, "evaluated", "From perfect to realized");
            screenshot("evaluation");
            press("What if");
            browser.findElement(By.id("device")).sendKeys("battery");
            browser.findElement(By.id("size")).clear();
            browser.findElement(By.id("size")).sendKeys("1200");
            press("Replay the history with it");
            see(twin, "answer", "1,200 kWh");
            screenshot("what-if");

            press("Overview");
            browser.manage().window().setSize(new Dimension(820, 1300));
            twin.child.await("a tablet's width", () ->
                    (Boolean) browser.executeScript("return document.documentElement.scrollWidth <= innerWidth"));
            screenshot("tablet");
            twin.close();
            while (!browser.findElement(By.id("lost")).isDisplayed()) {
                LockSupport.parkNanos(50_000_000);
            }
            assertThat(text("lost")).contains("No connection to the twin. What is shown is from 2025-0");
            screenshot("lost");
            try (Served again = new Served(
                    folder, park, "--port", String.valueOf(URI.create(twin.url).getPort()))) {
                again.child.await(
                        "the page to find it again",
                        () -> !browser.findElement(By.id("lost")).isDisplayed());
            }
        }
    }

    @Test
    void aWeeklyFitShowsADriftInMoneyAndIsTakenUpOnceItIsAccepted() {
        Path park = cli.hourly(24 * 400, """
    currency: EUR
    dispatch: {strategy: rules}
    devices:
      gas: {type: grid, bus: gas, import: {price: 0.06}}
      halls: {type: load, bus: heat, demand: {daily: [100, 200]}}
      boiler:
        type: boiler
        capacity_kw: 300
        efficiency: 0.9  # from its plate
        actual: {efficiency: 0.86}
    """);
        try (Served twin = new Served(folder, park, "--speed", "200000")) {
            twin.child.await(
                    "the first fit",
                    () -> twin.get("calibration").get("status").asText().equals("done"));
            assertThat(twin.send("api/v1/calibration/accept", "{\"fit\": \"boiler\"}")
                            .statusCode())
                    .isEqualTo(401);
            assertThat(twin.post("calibration/accept", "{\"fit\": \"halls\"}").statusCode())
                    .isEqualTo(400);
            browser.manage().window().setSize(new Dimension(1400, 1300));
            browser.get(twin.url + "#token=" + twin.token("control"));
            see(twin, "drifts", "boiler has lost 4.0 points of efficiency against the park file: 339 EUR a month");
            press("Calibration");
            see(twin, "fitted", "modelled against measured");
            screenshot("calibration");
            browser.findElement(By.cssSelector("#fits button")).click();
            twin.child.await("the edit", () -> twin.child.output().contains("have been taken up"));
            assertThat(Cli.read(park)).contains("efficiency: 0.86  # from its plate");
            assertThat(Served.parse(twin.post("calibration", "{}").body()).get("drifts"))
                    .isEmpty();
            assertThat(twin.get("log").toString()).contains("accepted the fit of boiler: efficiency from 0.9 to 0.86");
        }
    }

    /** How soon it does is measured by the benchmarks. */
    @Test
    void aForecastOverMqttChangesTheScheduleOnThePageWithinTheStep() throws IOException {
        String name = "<img src=x onerror=alert(1)>";
        try (Mosquitto broker = new Mosquitto(folder);
                Served twin = new Served(folder, cli.hourly(48, """
                        live: {mqtt: {broker: "127.0.0.1:%s", username: twin, password: secret}}
                        devices:
                          "%s": {type: grid, bus: electricity, import: {price: 1}}
                          works: {type: load, bus: electricity, demand: {daily: [100]}}
                        """.formatted(broker.port, name)))) {
            browser.get(twin.url);
            see(twin, "issued", "start");
            twin.await("/links/0/trouble", "");
            twin.child.await("the new schedule", () -> {
                broker.publish(
                        "parktwin/forecasts",
                        "{\"series\": \"works.demand\", \"time\": \"2025-01-01T05:00Z\", \"values\": [9000]}");
                return text("issued").contains("forecast changed") && drawn().matches("(?s).*\\|(9|10),000\\|.*");
            });
            assertThat(twin.get("state").get("step").asInt()).isZero();
            assertThat(text("diagram")).contains(name.substring(0, 10));
            assertThat(browser.findElements(By.tagName("img"))).isEmpty();
        }
    }

    @Test
    void anOperatorOverridesADeviceByKeyboardAndReadsAPastMonthAtADeskAndOnAPhone() throws IOException {
        Path park = cli.hourly(24 * 400, """
    name: Works
    currency: EUR
    dispatch: {every: 12h}
    devices:
      grid: {type: grid, bus: electricity, import: {max_kw: 300, demand_charge_per_kw: 10, price: {daily: [0.09, 0.2, 0.31, 0.2]}}}
      works: {type: load, bus: electricity, demand: {daily: [80, 150, 230, 120]}}
      offices: {type: load, bus: electricity, demand: {daily: [10, 40, 50, 10]}}
      battery: {type: battery, capacity_kwh: 400, charge_kw: 100, discharge_kw: 100}
    meters: {a_meter_that_nobody_has_wired_yet: {device: offices, max_age: 1s}}
    """);
        try (Served earlier = new Served(folder, park, "--speed", "1000000")) {
            earlier.child.awaitSteps(earlier.run, 24 * 33);
        }
        try (Served twin = new Served(folder, park)) {
            double january = cli.runInto("bill", twin.run, "--to", "2025-02-01").at("cost.total");
            Path downloads = Files.createDirectory(folder.resolve("downloads"));
            browser.executeCdpCommand(
                    "Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", downloads.toString()));
            for (int width : new int[] {1400, 390}) {
                browser.executeCdpCommand(
                        "Emulation.setDeviceMetricsOverride",
                        Map.of(
                                "width",
                                width,
                                "height",
                                width > 600 ? 1300 : 1900,
                                "deviceScaleFactor",
                                1,
                                "mobile",
                                width < 600));
                browser.get(twin.url);
                see(twin, "month", "by the month's end");
                see(twin, "alarms", "no good reading");
                assertThat(drawn()).contains("import limit 300 kW", "peak to hold");
                assertThat(browser.findElement(By.cssSelector(".alarm > :nth-child(3)"))
                                .getSize()
                                .getWidth())
                        .isGreaterThan(220);
                overrideByKeyboard(twin, width);
                assertThat(browser.executeScript("return document.documentElement.scrollWidth"))
                        .isEqualTo(browser.executeScript("return document.documentElement.clientWidth"));
                screenshot("overridden-" + width);
                press("End");
                twin.await("its end", state -> state.get("overrides").isEmpty());

                press("History");
                for (int month = Integer.parseInt(
                                twin.get("state").get("time").asText().substring(5, 7));
                        month > 1;
                        month--) {
                    see(twin, "bills", "total");
                    press("Month before");
                }
                see(twin, "bills", "2025-01-01 to 2025-01-31");
                assertThat(text("billed"))
                        .contains(String.format(Locale.ROOT, "%,.0f EUR", january), "Peak of grid", "against the");
                assertThat(drawn()).contains("01-1", "offices");
                screenshot("january-" + width);
            }
            press("Download CSV");
            Path csv = downloads.resolve("history-2025-01-01-to-2025-01-31.csv");
            twin.child.await(
                    "the download",
                    () -> Files.exists(csv) && Cli.read(csv).lines().count() == 1 + 31 * 24);
            press("Log");
            see(twin, "log", "<b>shift</b> at 127.0.0.1 ended the override of battery");
        } finally {
            browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
        }
    }

    /** The page asks for the token once, and remembers it and the name. */
    private static void overrideByKeyboard(Served twin, int width) {
        Consumer<CharSequence> type =
                keys -> new Actions(browser).sendKeys(keys).perform();
        for (int tabs = 0;
                !"Override battery".equals(browser.switchTo().activeElement().getDomAttribute("aria-label"));
                tabs++) {
            assertThat(tabs).isLessThan(30);
            type.accept(Keys.TAB);
        }
        type.accept("" + Keys.ENTER + Keys.TAB + "-25");
        if (width > 600) {
            browser.findElement(By.id("by")).sendKeys("<b>shift</b>" + Keys.ENTER);
            see(twin, "cost", "needs the control token");
            type.accept(twin.token("control"));
        }
        type.accept(Keys.ENTER);
        see(twin, "cost", "It is expected to cost");
        assertThat(twin.get("overrides").get("overrides")).isEmpty();
        screenshot("override-" + width);
        type.accept(Keys.ENTER);
        see(twin, "reasons", "held at -25 kW");
    }
}
