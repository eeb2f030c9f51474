package io.querysmith.tests;

import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.ColorScheme;
import io.querysmith.testdata.Prerequisites;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One tab of the machine's own Chromium, which notes all that a sound page would not do. */
final class Browser implements AutoCloseable {
    private static final double PATIENCE_MILLIS = 60_000;
    private static final double RUN_PATIENCE_MILLIS = 600_000;
    private static final Path SCREENSHOTS = Checkout.ROOT.resolve("tests/target/screenshots");

    final Page page;
    final List<String> faults = new ArrayList<>();
    private final Playwright playwright;

    Browser(String gateway) {
        Path chromium = Prerequisites.requireProgram("chromium");
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        page = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions().setExecutablePath(chromium))
                .newPage();
        page.setDefaultTimeout(PATIENCE_MILLIS);
        PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MILLIS);
        page.onPageError(faults::add);
        page.onConsoleMessage(message -> {
            if (message.text().contains("Content Security Policy")) {
                faults.add(message.text());
            }
        });
        page.onRequest(request -> {
            if (!request.url().startsWith(gateway)) {
                faults.add("A request went to " + request.url());
            }
        });
        page.onDialog(dialog -> {
            if (!dialog.type().equals("confirm")) {
                faults.add("Someone's text ran as a script");
            }
            dialog.accept();
        });
    }

    Locator link(String name) {
        return page.getByRole(
                        AriaRole.LINK, new Page.GetByRoleOptions().setName(name).setExact(true))
                .first();
    }

    Locator button(String name) {
        return page.getByRole(
                AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    void sees(String... texts) {
        for (String text : texts) {
            PlaywrightAssertions.assertThat(page.locator("main")).containsText(text);
        }
        page.waitForLoadState();
    }

    void seesTheRunEnd(String status) {
        page.locator("h1 .badge:not(.running)").waitFor(new Locator.WaitForOptions().setTimeout(RUN_PATIENCE_MILLIS));
        PlaywrightAssertions.assertThat(page.locator("h1 .badge")).hasText(status);
        page.waitForLoadState();
    }

    Path download(Locator link) {
        return page.waitForDownload(link::click).path();
    }

    /** Once wide and light, and once narrow and dark, where it must still fit. */
    void photograph(String name) {
        shoot(name + "-narrow", 375, ColorScheme.DARK);
        if ((Boolean) page.evaluate("document.documentElement.scrollWidth > innerWidth")) {
            faults.add(name + " is wider than a phone");
        }
        shoot(name, 1280, ColorScheme.LIGHT);
    }

    @Override
    public void close() {
        playwright.close();
    }

    private void shoot(String name, int width, ColorScheme scheme) {
        page.setViewportSize(width, 800);
        page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(scheme));
        page.screenshot(new Page.ScreenshotOptions().setPath(SCREENSHOTS.resolve(name + ".png")));
    }
}
