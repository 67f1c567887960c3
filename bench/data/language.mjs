import { Random } from "./random.mjs";

const list = (text) => text.trim().split(/\s+/);

/** Common words, roughly by rank, and the parts from which rarer ones are made up. */
const ENGLISH = {
  common: list(`the and of to a in that it was he you his is have with my had as for at which not but be from this we
    there said upon so me very her on been all no she one were by are an would when out then up do will could what if
    into little who has some now down see should or our they well can think more over about know before only time come
    than other two room how here door back just matter house night good way face long eyes hand never morning again
    right last once small found day made thought round side light window work name young street friend letter chair
    paper question moment evening business station answer table garden river office minutes woman country kitchen
    sister uncle village bridge market silver winter summer journey shoulder lantern harbour teacher soldier engine
    yesterday afternoon neighbour mountain library umbrella detective telegram carriage`),
  starts: list("s t c p d r m b l h f n w g st pr tr ch sh br cl gr th v sp pl in re con de ex un k j qu"),
  vowels: list("e a i o e a i o u e ea ou ai ee"),
  links: list("n r t s l d n r t m c nt st ll ss nd rt p v g ng th ck b x"),
  endings: ["", "", "", "", ...list("e e s s ed ed ing ing er ly y al es ion ation ment able ous ful ity ance ive")],
};

const RUSSIAN = {
  common: list(`и не в я что на ты с он это а как мы вы но по она так все да у меня был к за мне тебя нет если его из
    здесь только уже когда бы вот есть о для может знаю просто сейчас очень будет там время надо теперь хорошо почему
    ничего всегда человек дело день дом жизнь работа город сегодня завтра вечером конечно дорога письмо окно вопрос
    здравствуйте извините деревня утром`),
  starts: list("п с в н к д м т р б л з г пр ст по за от ч ж х ш"),
  vowels: list("о е а и о е а и у я ы"),
  links: list("н т л р в с к м д ст н т л ж ч б г з"),
  endings: ["", ...list("а о е и ы у ть ет ит ла ли ый ая ое ого ами ение ость ся ешь")],
};

export const capitalised = (word) => word[0].toUpperCase() + word.slice(1);

/** Text with the statistics of a language: its common words and letters, and a long tail of rare words. */
class Language {
  constructor({ common, starts, vowels, links, endings }, seed) {
    const random = new Random(seed);
    const words = new Set(common);
    const syllable = () => random.pick(vowels) + random.pick(links);
    while (words.size < 16_000) words.add(random.pick(starts) + random.several(1, 2, syllable) + random.pick(endings));
    this.words = [...words];
    this.names = this.words.slice(1000, 1500).map(capitalised);
  }

  word(random) {
    return random.pickByRank(this.words);
  }

  sentence(random, longest) {
    const name = () => random.several(1, 2, () => random.pickByRank(this.names), " ");
    const word = () => (random.chance(0.015) ? name() : this.word(random));
    const clause = () => random.several(2, longest, word, " ");
    return capitalised(random.several(1, 2, clause, ", ")) + random.pick("......?!");
  }
}

let english;
let russian;

export function inEnglish() {
  english ??= new Language(ENGLISH, 1);
  return english;
}

export function inRussian() {
  russian ??= new Language(RUSSIAN, 2);
  return russian;
}
