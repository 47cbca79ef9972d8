using System.Text;

namespace JetRecoil.Reports;

/// <summary>
/// An accent on Latin and Greek letters. Unicode can write ü as one character, or as u and a combining mark. The program
/// runs with invariant globalization, where <see cref="string.Normalize()"/> changes nothing, so the pairs stand here.
/// </summary>
/// <param name="Mark">The combining character.</param>
/// <param name="Tex">How LaTeX's default fonts set it on the letter #.</param>
/// <param name="Math">The name of the same accent in mathematics, where it can stand over anything.</param>
/// <param name="Pairs">Letters, each followed by itself with this accent.</param>
internal sealed record Accent(char Mark, string Tex, string? Math, string Pairs)
{
    private static readonly Accent[] All =
    [
        new('\u0300', @"\`{#}", "grave", "AÀEÈIÌOÒUÙaàeèiìoòuùÜǛüǜNǸnǹĒḔēḕŌṐōṑWẀwẁÂẦâầĂẰăằÊỀêềÔỒôồƠỜơờƯỪưừYỲyỳ"),
        new(
            '\u0301',
            @"\'{#}",
            "acute",
            "AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕSŚsśZŹzźÜǗüǘGǴgǵÅǺåǻΑΆΕΈΗΉΙΊΟΌΥΎΩΏϊΐαάεέηήιίϋΰοόυύωώÇḈçḉ"
                + "ĒḖēḗÏḮïḯKḰkḱMḾmḿÕṌõṍŌṒōṓPṔpṕŨṸũṹWẂwẃÂẤâấĂẮăắÊẾêếÔỐôốƠỚơớƯỨưứ"
        ),
        new('\u0302', @"\^{#}", "hat", "AÂEÊIÎOÔUÛaâeêiîoôuûCĈcĉGĜgĝHĤhĥJĴjĵSŜsŝWŴwŵYŶyŷZẐzẑẠẬạậẸỆẹệỌỘọộ"),
        new('\u0303', @"\~{#}", "tilde", "AÃNÑOÕaãnñoõIĨiĩUŨuũVṼvṽÂẪâẫĂẴăẵEẼeẽÊỄêễÔỖôỗƠỠơỡƯỮưữYỸyỹ"),
        new('\u0304', @"\={#}", "bar", "AĀaāEĒeēIĪiīOŌoōUŪuūÜǕüǖÄǞäǟȦǠȧǡǪǬǫǭÖȪöȫÕȬõȭȮȰȯȱYȲyȳGḠgḡḶḸḷḹṚṜṛṝ"),
        new('\u0306', @"\u{#}", "breve", "AĂaăEĔeĕGĞgğIĬiĭOŎoŏUŬuŭȨḜȩḝẠẶạặ"),
        new(
            '\u0307',
            @"\.{#}",
            "dot",
            "CĊcċEĖeėGĠgġIİZŻzżAȦaȧOȮoȯBḂbḃDḊdḋFḞfḟHḢhḣMṀmṁNṄnṅPṖpṗRṘrṙSṠsṡŚṤśṥŠṦšṧṢṨṣṩTṪtṫWẆwẇXẊxẋYẎyẏ"
        ),
        new('\u0308', @"\""{#}", "ddot", "AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸΙΪΥΫιϊυϋHḦhḧÕṎõṏŪṺūṻWẄwẅXẌxẍtẗ"),
        new('\u030A', @"\r{#}", "mathring", "AÅaåUŮuůwẘyẙ"),
        new('\u030B', @"\H{#}", null, "OŐoőUŰuű"),
        new('\u030C', @"\v{#}", "check", "CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzžAǍaǎIǏiǐOǑoǒUǓuǔÜǙüǚGǦgǧKǨkǩjǰHȞhȟ"),
        new('\u031B', @"#{\kern-0.15em'}", null, "OƠoơUƯuư"),
        new(
            '\u0323',
            @"\d{#}",
            null,
            "BḄbḅDḌdḍHḤhḥKḲkḳLḶlḷMṂmṃNṆnṇRṚrṛSṢsṣTṬtṭVṾvṿWẈwẉZẒzẓAẠaạEẸeẹIỊiịOỌoọƠỢơợUỤuụƯỰưựYỴyỵ"
        ),
        new('\u0326', @"\textcommabelow{#}", null, "SȘsșTȚtț"),
        new('\u0327', @"\c{#}", null, "CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţEȨeȩDḐdḑHḨhḩ"),
        new('\u0328', @"#\makebox[0pt][r]{\raisebox{-1ex}{$\lhook$}}", null, "AĄaąEĘeęIĮiįUŲuųOǪoǫ"),
        new('\u0331', @"\b{#}", null, "BḆbḇDḎdḏKḴkḵLḺlḻNṈnṉRṞrṟTṮtṯZẔzẕhẖ"),
    ];

    private static readonly Dictionary<int, (char Letter, Accent Accent)> Parts = All.SelectMany(accent =>
            accent.Pairs.Chunk(2).Select(pair => ((int)pair[1], (pair[0], accent)))
        )
        .ToDictionary();

    private static readonly Dictionary<(char Letter, char Mark), char> Composed = Parts.ToDictionary(
        whole => (whole.Value.Letter, whole.Value.Accent.Mark),
        whole => (char)whole.Key
    );

    public static Accent? Of(Rune mark) => Array.Find(All, accent => accent.Mark == mark.Value);

    public static (char Letter, Accent Accent)? Split(Rune letter) =>
        Parts.TryGetValue(letter.Value, out (char, Accent) parts) ? parts : null;

    /// <summary>Joins each letter with its marks, where Unicode has one character for them.</summary>
    public static string Compose(string text)
    {
        var joined = new StringBuilder();
        foreach (char next in text)
        {
            if (joined.Length > 0 && Composed.TryGetValue((joined[^1], next), out char letter))
            {
                joined[^1] = letter;
            }
            else
            {
                joined.Append(next);
            }
        }

        return joined.ToString();
    }

    /// <summary>An accent of text can stand only over a bare letter, and takes the place of its dot.</summary>
    public string On(string tex) =>
        Math is not null && tex is not [<= 'z']
            ? $@"\ensuremath{{\{Math}{{\mbox{{{tex}}}}}}}"
            : Tex.Replace("#", Math is not null && tex is "i" or "j" ? $@"\{tex}" : tex, StringComparison.Ordinal);
}
