package io.parktwin.internal.files.parkfile;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.park.Refit;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FittedFileTest {
    private static final Refit CURVE = new Refit("boiler", "", Map.of("part_load", List.of(Map.of("load", 0.5))));

    @Test
    void anEditKeepsCommentsAndLayout() {
        String text = """
    # Süd 🏭
    devices:
      boiler:   # the old one
        type: boiler
        efficiency: 0.92  # from its plate
        capacity_kw: 500  # to be checked

      # Bought in spring
      battery: {type: battery, capacity_kwh: 100, units: 2}  # leased
    """;
        assertThat(FittedFile.edited(
                        text,
                        List.of(new Refit("boiler", "", Map.of("outputs", Map.of("heat", 0.87654), "unit_kw", 480.0)))))
                .isEqualTo(text.replace("0.92", "0.8765").replace("500", "480"));
        assertThat(FittedFile.edited(text.replace("\n", "\r\n"), List.of(CURVE)).replace("\r\n", "\n"))
                .isEqualTo(text.replace("    efficiency: 0.92  # from its plate\n", "")
                        .replace("checked\n", "checked\n    part_load: [{load: 0.5}]\n"));
        assertThat(FittedFile.edited(
                        text,
                        List.of(new Refit(
                                "battery",
                                "",
                                Map.of("capacity_kwh", 160.0, "charge_kw", 100.0, "discharge_kw", 100.0)))))
                .isEqualTo(text.replace("100, units: 2", "80, units: 2, c_rate: 0.625"));
    }

    @Test
    void aDeviceThatSharesItsKeysWithAnotherIsChangedAlone() {
        String edited = FittedFile.edited(
                "devices:\n  boiler: &both {type: boiler, efficiency: 0.9}\n  spare: *both\n", List.of(CURVE));
        assertThat(edited)
                .contains("boiler: {type: boiler, part_load: [{load: 0.5}]}", "spare: {type: boiler, efficiency: 0.9}");
    }
}
