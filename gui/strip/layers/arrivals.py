"""The lanes as the symbols arrive in them, one by one."""

from guardspace.engine.decoding import strategies
from guardspace.engine.studies.lanes import BEST_BLOCK, subject_of
from guardspace.engine.wording import capitalised, counted
from guardspace.gui.strip.index import LiveIndex
from guardspace.gui.strip.layers.compared import Compared


class Arrivals(Compared):
    @property
    def remark(self) -> str:
        """What the chosen decoder and the block code have gained by the last arrival."""
        if self.frame.moment.cursor.dragged:
            return super().remark
        frame, arrived = self.frame, self.frame.done
        chosen = frame.moment.scenario.contenders[0].name
        if isinstance(own := self.found[chosen], str):
            return capitalised(own)
        parts = [frame.about_arrival]
        rival = BEST_BLOCK if BEST_BLOCK in self.found else strategies.RIVAL.name
        for name in (chosen, rival):
            lane = self.found[name]
            if isinstance(lane, LiveIndex) and lane.erased(arrived):
                healed = lane.recovered(arrived) - lane.recovered(arrived - 1)
                missing = lane.erased(arrived) - lane.recovered(arrived)
                news = [f"recovers {counted(healed, 'symbol')} now"] if healed else []
                if missing:
                    news.append(
                        f"ends with {counted(missing, 'symbol')} not recovered"
                        if arrived == lane.end
                        else f"is still missing {counted(missing, 'symbol')}"
                    )
                who = subject_of(name, lane.trace)
                parts.append(f"{who} {' and '.join(news) or 'knows every symbol sent so far'}.")
        return " ".join(parts)


LAYER = Arrivals
