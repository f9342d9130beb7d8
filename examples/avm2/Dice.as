// The rules of a dice game. Dice.abc is this file, compiled by Apache Royale.
//
//   cairn run examples/avm2/Dice.abc
//   cairn run examples/avm2/Dice.abc --invoke Dice.describe -- 25
package {
    public class Dice {
        public var total:int;
        private var player:String;

        public function Dice(player:String) {
            this.player = player;
        }

        /** Scores a throw of five dice. */
        public function play(dice:Array):int {
            if (dice.length != 5) {
                throw new ArgumentError(player + " threw " + dice.length + " dice");
            }
            var counts:Vector.<int> = new Vector.<int>(7, true), sum:int = 0;
            for each (var face:int in dice) {
                counts[face]++;
                sum += face;
            }
            var isFullHouse:Boolean = counts.indexOf(3) > 0 && counts.indexOf(2) > 0;
            var points:int = counts.indexOf(5) > 0 ? 50 : isFullHouse ? 25 : sum;
            total += points;
            trace(player, "scores", describe(points));
            return points;
        }

        public static function describe(points:int):String {
            return points + (points == 1 ? " point" : " points");
        }
    }
}

new Dice("Red").play([2, 2, 6, 6, 6]);
