package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;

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
        try (Served twin = new Served(folder, park, "--from", "2025-07-13", "--to", "2025-07-20", "--speed", "14400")) {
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
            assertThat(text("lost")).contains("No connection to the twin. What is shown is from 2025-07-");
            screenshot("lost");
            try (Served again = new Served(
                    folder, park, "--port", String.valueOf(URI.create(twin.url).getPort()))) {
                again.child.await(
                        "the page to find it again",
                        () -> !browser.findElement(By.id("lost")).isDisplayed());
            }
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
}
