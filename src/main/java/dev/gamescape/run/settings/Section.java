package dev.gamescape.run.settings;

import java.util.ArrayList;
import java.util.List;

/** The settings of one subject, in the order of their declaration. docs/settings.md has a table under its title. */
public final class Section {
    private final String title;
    private final List<Setting<?>> settings = new ArrayList<>();

    Section(String title) {
        this.title = title;
    }

    <T> Setting<T> add(Setting<T> setting) {
        settings.add(setting);
        return setting;
    }

    public String title() {
        return title;
    }

    public List<Setting<?>> settings() {
        return List.copyOf(settings);
    }
}
