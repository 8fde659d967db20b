package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.testing.Programs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestInfo;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Drives pages in Chromium. Each test leaves a screenshot in {@code target/screenshots}. */
@Tag("process")
abstract class BrowserTest extends CliTest {
    static ChromeDriver browser;

    @BeforeAll
    static void openBrowser() {
        ChromeOptions options = new ChromeOptions()
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--window-size=1280,1500");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        Programs.find("chromium").ifPresent(path -> options.setBinary(path.toFile()));
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Programs.require("chromedriver").toFile())
                        .build(),
                options);
    }

    @AfterAll
    static void closeBrowser() {
        browser.quit();
    }

    /** A request that fails is logged by the browser itself, and the live page is made to meet those. */
    @AfterEach
    void thePageRaisedNoError(TestInfo test) {
        screenshot(test.getTestMethod().orElseThrow().getName());
        assertThat(browser.manage().logs().get(LogType.BROWSER).getAll().stream()
                        .map(LogEntry::getMessage))
                .allMatch(message -> message.matches(".*/api/v1/.*Failed to load.*"));
    }

    static void screenshot(String name) {
        try {
            Files.write(
                    Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png"),
                    browser.getScreenshotAs(OutputType.BYTES));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String text(String id) {
        return browser.findElement(By.id(id)).getText();
    }

    static void press(String label) {
        browser.findElement(By.xpath("//button[.='" + label + "']")).click();
    }

    /** All the text that the charts have drawn. */
    static String drawn() {
        return (String)
                browser.executeScript(
                        "return [...document.querySelectorAll('.chart, .tall')]"
                                + ".flatMap(box => echarts.getInstanceByDom(box)?.getZr().storage.getDisplayList(true).map(shape => shape.style.text ?? '')).join('|')");
    }
}
