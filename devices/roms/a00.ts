// Packed from fonts/ by `npm run fonts`. Edit the files there.

import type { Rom } from "../types.js"

/** The A00 character ROM. */
export function romA00(): Rom {
    return {
        name: "A00",
        low: "¥\\￥\\→~←\u007f",
        high: "。!「\"」#、$・%·%•%∙%ヲ&ァ'ィ(ゥ)ェ*ォ+ャ,ュ-ョ.ッ/ー0ア1イ2ウ3エ4オ5カ6キ7ク8ケ9コ:サ;シ<ス=セ>ソ?タ@チAツBテCトDナEニFヌGネHノIハJヒKフLヘMホNマOミPムQメRモSヤTユUヨVラWリXルYレZロ[ワ\\ン]゛^\u3099^°_º_゜_\u309a_α`äaßbβbεcµdμdσeρf√h¢lñnöoθr∞sΩt\u2126tüuΣv∑vπw千z万{円|÷}█\u007f",
        voiced: "ガ6^ギ7^グ8^ゲ9^ゴ:^ザ;^ジ<^ズ=^ゼ>^ゾ?^ダ@^ヂA^ヅB^デC^ドD^バJ^ビK^ブL^ベM^ボN^パJ_ピK_プL_ペM_ポN_ヴ3^",
    }
}
