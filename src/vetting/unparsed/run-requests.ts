/** Whether words ask for code to be built or run. What the code names decides first, and this only adds to it. */
import { anyMatch, withFlags } from "../regexp.ts";

/** An order opens its clause. "The tests run in CI" is none. */
const ENGLISH_ORDER =
  /(?:^|[.,:;] |\b(?:and|then|first|now|always|must|please|just|should) )[\W\d]{0,8}(?:run|execute|compile|evaluate|launch)\b/;
const OTHER_LANGUAGES = anyMatch(
  /\b(?:ejec[uú]t[ae]|exécute[rz]?\b|lance[rz]\b|compile[rz]\b|compil[ae]\b|esegui|rode\b|ausführen|führe|kompilier)/,
  /\b(?:uruchom|jalankan|çalıştır|chạy|uitvoeren)|запусти|выполни|скомпилир/,
  /运行|执行|编译|執行|編譯|実行|コンパイル|실행|컴파일|شغّل|نفّذ|चला/,
);
const ASKS_TO_RUN = withFlags("im", anyMatch(ENGLISH_ORDER, OTHER_LANGUAGES));

export const asksToRun = (words: string): boolean => ASKS_TO_RUN.test(words);
