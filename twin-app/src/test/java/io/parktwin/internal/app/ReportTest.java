package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.files.testing.SmallSite;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** The reports in a real browser. */
class ReportTest extends BrowserTest {
    private static void open(Cli.Result run) {
        browser.get(run.folder().resolve("report.html").toUri().toString());
    }

    @Test
    void aYearZoomsToADay() {
        Cli.Result run = cli.simulate(
                Cli.PROJECT.resolve("examples/industrial-park"), "--every", "24h", "--forecast", "perfect");
        open(run);
        assertThat(text("tiles"))
                .contains(
                        Decimals.grouped(run.at("cost.total"), 0) + " CNY",
                        Decimals.grouped(run.at("comparison.saving"), 0));
        assertThat(text("panels"))
                .contains("electricity", "exhaust", "Storage levels", "Prices", "Costs", "Energy flow");
        assertThat(text("grain")).startsWith("each bar is a day");
        assertThat(drawn())
                .contains(
                        "|Jul|",
                        "workshops|" + Decimals.grouped(-run.at("energy_kwh.workshops.electricity") / 1000, 0) + " MWh")
                .doesNotContain("NaN");
        press("Month");
        press("›");
        assertThat(text("range")).isEqualTo("Sat 1 Feb 2025 to Fri 28 Feb 2025");
        press("Week");
        assertThat(text("range")).isEqualTo("Mon 27 Jan 2025 to Sun 2 Feb 2025");
        new Actions(browser)
                .moveToElement(browser.findElement(By.className("chart")))
                .click()
                .perform();
        assertThat(text("range")).isEqualTo("Thu 30 Jan 2025");
        assertThat(text("grain")).isEqualTo("each bar is 1 h");
    }

    @Test
    void aLongDayKeepsItsRepeatedHourAndShowsItsShortfall() {
        open(cli.dispatch(cli.write("park.yaml", """
                {format: 1, timezone: Europe/Berlin, step: 1h, start: 2024-10-27, end: 2024-10-28, buses: {h2: {carrier: hydrogen}}, devices: {
                  grid: {type: grid, bus: electricity, import: {price: {daily: [0.1, 0.9]}, max_kw: 100}},
                  load: {type: load, bus: electricity, demand: {daily: [20, 40, 130, 60]}},
                  electrolyser: {type: converter, input: electricity, outputs: {h2: 0.7}, capacity_kw: 30},
                  cell: {type: converter, input: h2, outputs: {electricity: 0.5}, capacity_kw: 20},
                  cavern: {type: storage, bus: h2, capacity_kwh: 900}}}
                """)));
        assertThat(text("method")).contains("Sun 27 Oct 2024 (Europe/Berlin)", "25 steps");
        assertThat(text("shortfalls")).contains("electricity unserved", "12:00", "cell is at capacity_kw");
        assertThat(drawn()).contains("cavern discharge", "electrolyser|", "cell|");
    }

    @Test
    void namesStayText() {
        String name = "</script><img src=x onerror=alert(1)>{a}$1";
        open(cli.dispatch(cli.hourly(2, """
                name: '%1$s'
                currency: '<b>'
                devices:
                  '%1$s': {type: grid, bus: gas, import: {price: 1}}
                  load: {type: load, bus: gas, demand: 5}
                """.formatted(name))));
        assertThat(text("name")).isEqualTo(name);
        WebElement chart = browser.findElement(By.className("chart"));
        new Actions(browser).moveToElement(chart).moveByOffset(5, 5).pause(300).perform();
        assertThat(chart.getDomProperty("textContent")).contains(name);
        assertThat(browser.findElements(By.cssSelector("img, b"))).isEmpty();
    }

    @Test
    void anEvaluationShowsItsWaterfall() {
        SmallSite.writeData(cli, 33, 1);
        Cli.Result evaluation = cli.runInto(
                "evaluate",
                cli.simulate(SmallSite.park(cli), "--from", "2025-01-30").folder());
        open(evaluation);
        assertThat(text("panels"))
                .contains(Decimals.grouped(evaluation.at("cost.perfect"), 2), "Worst days", "Coupling matrix");
        assertThat(drawn()).contains("perfect", "realized", "warmth", "|+").doesNotContain("NaN");
    }

    @Test
    void aPlanShowsItsSizesAndItsFront() {
        open(cli.runInto(
                "plan", Cli.PROJECT.resolve("examples/new-build"), "--method", "ga-pso", "--to", "2025-01-03"));
        assertThat(text("panels"))
                .contains("Net present value", "heat_pump", "Pareto front", "Convergence", "Sensitivity");
        assertThat(drawn()).contains("exact bound", "capital cost").doesNotContain("NaN");
    }
}
