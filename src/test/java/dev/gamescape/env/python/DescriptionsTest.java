package dev.gamescape.env.python;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gamescape.base.Json;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.batch.Layout;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.testing.Python;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Composite actions, and what an environment says of itself: names, behaviour and renderings. */
@Tag("slow")
class DescriptionsTest {
    @BeforeEach
    void requirePettingZoo() throws InterruptedException {
        Python.require("pettingzoo");
    }

    @Test
    void nestedActionsAndTheirMasksLieSideBySideUnderTheGamesNames() {
        try (PythonGame game = PettingZooTest.open("zoo_described:Market");
                Episodes live = game.beginRendered(0, 2, 0)) {
            assertThat(game.actionSpace(0)).isEqualTo(ActionSpace.multiDiscrete(2, 3, 2));
            assertThat(live.legalActions(1, 0)).containsExactly(true, true, false, true, true, true, false);
            assertThat(live.legalActions(1, 1)).containsExactly(false, true, true, true, false, true, true);
            Layout layout = game.layout(0);
            assertThat(layout.features()).containsExactly("purse.gold", "purse.debt", "day=1", "day=2");
            assertThat(layout.components())
                    .map(component -> component.name() + " " + component.optionName(1))
                    .containsExactly("trade sell", "offer[0] 0", "offer[1] 1");
            assertThat(Json.compact(layout.observation()).replace('"', '\''))
                    .isEqualTo("{'type':'Dict','offset':0,'size':4,'spaces':["
                            + "{'key':'purse','type':'Box','offset':0,'size':2,'shape':[2],'dtype':'float32',"
                            + "'low':0.0,'high':1.0},"
                            + "{'key':'day','type':'Discrete','offset':2,'size':2,'n':2,'start':1}]}");

            live.step(new float[][] {{0, 1, 0, 1, 2, 0}, {1, 0, 1, 1, 0, 0}});
            assertThat(live.render(1).orElseThrow().text()).isEqualTo("ansi {'trade': 1, 'offer': (1, 0)}");
            assertThat(live.behaviour(1, 0)).isEqualTo(Map.of("opened", 1.0, "price", 1.0));
            assertThat(live.behaviour(0, 1)).isEqualTo(Map.of("opened", 1.0, "price", -1.0));
        }
    }

    @Test
    void anArrayIsRenderedAsAPicture() throws IOException {
        try (PythonGame game = PettingZooTest.open("zoo_described:Drawn");
                Episodes live = game.beginRendered(0, 1, 0)) {
            BufferedImage picture = ImageIO.read(
                    new ByteArrayInputStream(live.render(0).orElseThrow().png()));
            assertThat(picture.getRGB(0, 0, 2, 1, null, 0, 2)).containsExactly(0xffff0000, 0xff000102);
        }
    }

    @Test
    void anActionOfChoicesAndBoxesIsRefused() {
        assertThatThrownBy(() -> PettingZooTest.open("zoo_described:Mixed").close())
                .hasMessageContaining("all choices or all Box");
    }

    @Test
    void aMaskThatObserveWritesIntoTheInfoIsOnTime() {
        try (PythonGame game = PettingZooTest.open("zoo_described:LateMask");
                Episodes live = game.begin(0, 1, 0)) {
            assertThat(live.legalActions(0, 0)).containsExactly(false, true);
        }
    }
}
