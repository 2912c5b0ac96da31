"""The course, from what a pattern is to why a market's tail is heavy.

It is written for a student who has never heard of q: each word is explained in the lesson that first uses it. Nothing
that is shown before the prediction, titles included, gives the answer away.
"""

from ordlib.teaching.lesson import Lesson, Prediction
from ordlib.teaching.samples import market_facts, volatility_facts

COURSE = (
    Lesson(
        "pattern",
        "What is a pattern?",
        3,
        setup="A window slides along ten numbers and **ranks** three at a time: 0 for the lowest, 2 for the highest. "
        "So 4, 9, 7 becomes **021**. That is a **pattern**. Each window adds a brick to its pattern's bar.",
        question="The 12 is the largest number. If it grew much larger, how many bricks would change bars?",
        predictions=(
            Prediction("None", "The highest point stays the highest, so no rank changes.", right=True),
            Prediction("One", "Not even one: the 12 already has the top rank, and there is none higher."),
            Prediction("Three: one for each window that holds it", "In all three windows it stays on top."),
        ),
        task="Drag the 12 as high as it goes. Then drag it down past its neighbors.",
        explanation="A pattern keeps the **order** of the numbers and forgets their sizes. A brick moves only when one "
        "point passes another in its window. So a wild value or a change of units hardly disturbs the bars. It seems "
        "that patterns can say nothing about sizes. This course shows how they can.",
    ),
    Lesson(
        "walk",
        "From steps to a walk",
        4,
        setup="These numbers are random, each drawn afresh from a bell curve. Call them **steps**. Their six patterns "
        "are equally common. Their running total is a **walk**, as a price is the total of its daily changes.",
        question="Which patterns will be the most common in the walk?",
        predictions=(
            Prediction("None: all six stay equal", "That holds for the steps. A walk's points build on each other."),
            Prediction("The four that turn, such as 021", "Half of all windows turn, but four patterns share them."),
            Prediction("The two straight ones, 012 and 210", "Each is twice as common as any other.", right=True),
        ),
        task="Switch to the running total. Point at a bar to see where its pattern occurs.",
        explanation="Three points of a walk are joined by two steps. Like two coins, they go up-up, down-down, "
        "up-down or down-up, each **1/4** of the time. Up-up is always 012. But up-down is 021 or 120, depending "
        "on **which step is larger**, so those get 1/8 each. In a walk, the order of the points compares the sizes of "
        "the steps. The orange marks are these exact values: **theory**.",
    ),
    Lesson(
        "tails",
        "Meet q",
        4,
        setup="The curve shows how likely each size of step is: the steps' **law**. Its far ends are its **tails**. "
        "One number, **q**, sets their weight. At q = 1 the law is the bell curve, or **Gaussian**. A larger q lifts "
        "the tails a little above it.",
        question="What will the walk look like at q = 2.5?",
        predictions=(
            Prediction("Nearly flat, with a few giant leaps", "A few steps dwarf all the rest.", right=True),
            Prediction("More jagged all along", "Most steps stay ordinary. Beside a few giants they look flat."),
            Prediction("The same shape, only larger", "Not all steps grow alike: a few dwarf all the rest."),
        ),
        task="Drag q slowly from 1 to 2.5, and watch the walk. Then try a q below 1.",
        explanation="A slightly higher tail makes a huge difference. A step over ten times the typical size comes once "
        "in 65 billion steps at q = 1, and **once in 16** at q = 2. Such laws are called **heavy-tailed**. From q = 2 "
        "on, even the average step never settles: there is “no mean”. Below q = 1 steps have a largest possible size. "
        "Our goal is to read q from the patterns alone.",
    ),
    Lesson(
        "blind",
        "Patterns of three points",
        4,
        setup="The blue bars count patterns of three points in long simulated walks. The orange marks are theory: "
        "what an endless walk would give. You have seen how much q changes the walk.",
        question="What will the bars do as q goes from 1 to 2.5?",
        predictions=(
            Prediction("012 and 210 will grow", "A giant leap is still only one step up or down."),
            Prediction("The four that turn will grow", "A turn needs a change of direction, and q has no say in that."),
            Prediction("Nothing", "The walk changes beyond recognition, and the bars only tremble.", right=True),
        ),
        task="Drag q from end to end. Watch the walk, and then the bars.",
        explanation="Two steps raise only two questions. Is each up or down? That is a coin toss. Which is larger? "
        "Both come from the same law, so that is a coin toss too. This holds for **every symmetric law**: one in "
        "which a step is as likely down as up by the same amount. Three points cannot see q.",
    ),
    Lesson(
        "twelve",
        "Patterns of four points",
        4,
        setup="Make the window one point longer. Four points are joined by three steps, and can be ranked in "
        "**24** ways. Each has its bar, with its shape drawn beneath. The outlines mark where the bars stand at q = 1.",
        question="How many of the 24 bars will move with q?",
        predictions=(
            Prediction("None, as before", "The third step brings something new."),
            Prediction("Half of them", "Six rise, six fall, and twelve never move.", right=True),
            Prediction("All of them", "Twelve never move: coin tosses still settle those."),
        ),
        task="Drag q to 2.5. Then switch on Magnify, which shows only each bar's change since q = 1, and count.",
        explanation="Three steps raise a new question: is **one step larger than the other two together**? That is no "
        "coin toss. It depends on the law. Twelve patterns hinge on it, and they move with q. The other twelve never "
        "ask it, so symmetry fixes them: 0123 is up-up-up, always 1/8.",
    ),
    Lesson(
        "big-step",
        "Which bars rise?",
        4,
        setup="Here are two of the twelve that move. Both start lowest and end second lowest. In **0231** two steps go "
        "up, and one comes part of the way back. In **0321** one goes up, and two come part of the way back.",
        question="Which becomes more common as the tails grow heavier?",
        predictions=(
            Prediction("0231", "It falls: more often its step down outweighs both steps up, and ends lowest."),
            Prediction("0321", "It rises by exactly as much as 0231 falls.", right=True),
            Prediction("Both", "They trade: what 0321 gains, 0231 loses."),
        ),
        task="Drag q up to 2.5. Where do the two bars cross?",
        explanation="In 0321 the step up **outweighs the other two**. In 0231 the step down **must not**, though "
        "another step may: +100, +1, −2 will do. Heavy tails supply giants, so one of three steps outweighs the rest "
        "65% of the time at q = 1, and 93% at q = 2.5. The bars cross at 75%, near **q = 1.66**.",
    ),
    Lesson(
        "false-trend",
        "Lopsided steps",
        5,
        setup="Real steps are often lopsided. These have a heavy tail only upward, so 012 (up-up) beats 210 "
        "(down-down). To remove such a drift we subtract a center from every step: their **mean** (the average), or "
        "their **median** (the middle one).",
        question="Which makes 012 and 210 equally common again?",
        predictions=(
            Prediction("The mean", "The mean overshoots: now 210 towers over 012."),
            Prediction("The median", "It puts both back at 1/4.", right=True),
            Prediction("Either one", "They agree only for a symmetric law. Here the mean overshoots."),
        ),
        task="Subtract the mean, and then the median. Compare the first bar with the last.",
        explanation="Rare giants pull the mean above most steps. Subtract it, and the walk slides down between leaps: "
        "**a trend that was not in the data**. Subtract the median, and exactly half the steps go up. The walk may "
        "still climb by its leaps, but up or down is a coin toss again. So we always subtract the median.",
    ),
    Lesson(
        "short",
        "How much data?",
        4,
        setup="Each dot is one simulated walk, placed by how often it shows the six patterns that grow with q. One row "
        "has q = 1, the other q = 1.5. With 250 steps, a year of daily prices, chance mixes the rows up.",
        question="How many steps does it take before the two rows hardly overlap?",
        predictions=(
            Prediction("About 500", "At 500 most walks could belong to either row."),
            Prediction("About 2,000", "At 2,000 many walks could still belong to either row."),
            Prediction("About 10,000", "That is 40 years of daily prices.", right=True),
        ),
        task="Lengthen the walks until the rows come apart. Draw again to see what is luck.",
        explanation="The true shares are close: 16% and 18%. Chance scatters a walk around its share, and **four times "
        "the steps only halve the scatter**. Shuffling the steps and counting again, many times over, gets more out of "
        "the same data. Even so, never trust a q without its **interval**: the range that chance leaves open.",
    ),
    Lesson(
        "mystery",
        "Find the secret q",
        5,
        setup="Now work backward. The green bars come from 20,000 steps with a secret q, and are magnified: each shows "
        "its change since q = 1. The orange marks are theory for the q that you choose. You see no single step.",
        question="How close to the secret q can the bars alone bring you?",
        predictions=(
            Prediction("Within about 0.1", "With care, most tries land that close.", right=True),
            Prediction("Within about 0.5", "The bars are sharper than that: with care you get within 0.1."),
            Prediction("Not close: sizes are lost", "Comparisons of sizes survive, and they pin q to about 0.1."),
        ),
        task="Drag q until the marks sit on the bars, and press Reveal.",
        explanation="You have just **fitted** q. The computer does the same: for every q it measures the distance "
        "between bars and marks, and picks the q with the least. That distance is called the **PJSD**, and it is the "
        "curve on the Analyze page. Only the order of the walk's points was used.",
    ),
    Lesson(
        "laplace",
        "A different law",
        4,
        setup="The green curve is the **Laplace** law, which no q gives. Its peak is sharp, so many steps are tiny. "
        "Its tails die out fast, so giants almost never come. The green bars are its walk's patterns, magnified.",
        question="Will some q put the marks on its bars all the same?",
        predictions=(
            Prediction("Yes, a q well above 1", "Near q = 1.65 every mark fits.", right=True),
            Prediction("Yes, a q near 1, since it has no giants", "It fits near 1.65, as if it were full of giants."),
            Prediction("No, since the law is different", "Four points cannot tell: near q = 1.65 every mark fits."),
        ),
        task="Drag q, and look for a match. Then compare the two laws.",
        explanation="One step can outweigh two because it is huge, or because **the other two are tiny**. Patterns of "
        "four cannot tell which, so a sharp peak passes for a heavy tail. A good match does not prove the law. "
        "Patterns of six points do tell these two apart, and Analyze uses them to check.",
    ),
    Lesson(
        "market",
        "A real market",
        4,
        setup="These steps are real: 20 years of daily changes in the **S&P 500**, an index of US stock prices. We "
        "shuffle them, so that only their sizes matter, subtract the median, sum them, and count the patterns. "
        "Textbook finance takes such steps to be Gaussian.",
        question="Which q will fit the market?",
        predictions=(
            Prediction("About 1, as in the textbook", "At q = 1 the marks lie flat, and the bars plainly do not."),
            Prediction("About 1.3: a little heavier", "At 1.3 the marks still fall short of the bars."),
            Prediction("About 1.7: much heavier", "The market is far from Gaussian.", right=True),
        ),
        task="Drag q until the marks are as near the bars as they can get. Real data never fit exactly.",
        explanation="The fit gives **q = {q:.2f}**, with an interval from {low:.2f} to {high:.2f}, so 1 is ruled out. "
        "But remember the last lesson: Laplace steps give nearly the same q. So all we know is that large and "
        "small days differ more than a bell curve allows. Why? For a clue, look at when the large days come.",
        facts=market_facts,
    ),
    Lesson(
        "volatility",
        "Where does the tail come from?",
        5,
        setup="The market has calm years and stormy ones: its **volatility**, the typical size of a step, changes. "
        "Shuffling all 20 years puts stormy days beside calm ones. Suppose that we shuffle only within short blocks, "
        "so each day meets only its neighbors.",
        question="With blocks of 10 days, what will q be?",
        predictions=(
            Prediction("Still about 1.7", "That would be so if calm and stormy times made no difference."),
            Prediction("About halfway down to 1", "It falls a long way, but not to 1.", right=True),
            Prediction("1: a plain bell curve", "It heads that way, but even neighbors differ more than that."),
        ),
        task="Shorten the blocks, one size at a time, down to 10 days.",
        explanation="Among neighbors q is **{near:.2f}**, against {whole:.2f} for all the years mixed. Neighbors are "
        "calm or stormy together, and their patterns are the same either way. So roughly **half of the heavy tail is "
        "changing volatility**: calm and stormy times, thrown together. The rest is there even within two weeks.",
        facts=volatility_facts,
    ),
)

LESSONS = {lesson.token: lesson for lesson in COURSE}
MINUTES = sum(lesson.minutes for lesson in COURSE)
