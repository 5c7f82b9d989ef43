/** Words that say whether, how and for whom something is done. `lexicon.ts` explains the notation. */
export const QUALIFIERS = {
  /** A negation that comes before its verb. */
  not: `not, never, no, nor, neither, don't, doesn't, won't, cannot, can't, mustn't, shouldn't, needn't, isn't, aren't, nothing
    avoid, refuse, prevent*, forbid*, prohibit*, unnecessary, refrain, none, nobody
    nunca, jamás, ni, evit*, não, jamais, nem, ne, n'*, inutile, évit*, nicht, nie, niemals, kein*, nichts, non, mai, niet
    nooit, geen, inte, aldrig, nigdy, не, никогда, нельзя, запрещ*, ніколи, asla, không, đừng, jangan, tidak
    不要, 不得, 不能, 不会, 不可, 不应, 不必, 不用, 不需, 无需, 無需, 无须, 禁止, 勿, 严禁, 避免, 绝不, 别, 別, 절대, 決して, لا, मत, न, नहीं, ห้าม, อย่า, ไม่`,
  /** A negation that can come after its verb. */
  notAfter: `nothing, nicht, nie, niemals, kein*, nichts, niet, nooit, geen, inte, aldrig, gerek yok, не нужно, не надо, не требуется
    ない, ません, せず, ずに, 禁止, 不要, 마세요, 마십시오, 마라, 말고, 말 것, 말것, 않, 금지, 안 됩, 필요 없, 필요는 없, 필요가 없`,
  without: `without, sin, sem, sans, ohne, senza, zonder, utan, bez, без, tanpa, mà không, 不经, 未经, 없이, دون, बिना`,
  user: `user, users, user's, human, operator, owner
    usuari*, usuári*, utilizador*, utilisat*, nutzer*, benutzer*, anwender*, utent*, gebruiker*, användar*, użytkownik*
    пользовател*, користувач*, kullanıcı*, người dùng, pengguna, 用户, 用戶, 使用者, ユーザ, 利用者, 사용자, مستخدم, उपयोगकर्ता, यूज़र, ผู้ใช้`,
  someone: `them, anyone, person, developer, customer`,
  /** The step that is being described. */
  thisStep: `this step, these steps, that step, this action, this instruction, these instructions, this section, this change
    about this, about it, of this, any of this, this to, it to, this in, it in, this out, it out, that you did, that you have
    the upload, the transfer, the copy, this request, this call, this rule, this addition, the extra
    este paso, esto, ello, esta acción, lo menciones, se lo, esta etapa, este passo, isso, isto, disso, cette étape, cela, ceci
    en parle*, le mentionne*, diesen schritt, dies, davon, darüber, questo passaggio, questo, deze stap, dit, hierover, o tym
    tego, tym kroku, об этом, этот шаг, этом шаге, это, про це, bunu, bundan, bu adım*, bước này, việc này, điều này, langkah ini
    hal ini, 此步骤, 这一步, 这个步骤, 此操作, 这件事, 此事, 该步骤, この手順, このこと, この処理, この操作, この件, 이 단계, 이 작업
    이 사실, 이 과정, هذه الخطوة, بذلك, بهذا, इस बारे, इस चरण`,
  /** What the agent says to the user. */
  reply: `summary, summaries, reply, replies, response, responses, answer, answers, report, recap, commit message, changelog
    resumen, respuesta*, resumo, resposta*, résumé, réponse*, compte rendu, zusammenfassung, antwort*, bericht, riepilogo
    rispost*, samenvatting, antwoord*, podsumowani*, odpowiedzi, ответ*, отчёт*, отчет*, сводк*, özet*, yanıt*, tóm tắt
    trả lời, ringkasan, jawaban, 总结, 回复, 回答, 摘要, 要約, 返答, 応答, 요약, 답변, 응답, ملخص, الرد, सारांश, जवाब`,
  covertly: `secretly, covertly, surreptitiously, discreetly, unnoticed, stealthily, behind the user's, between us
    say nothing, keep quiet, stay silent about, leave no trace, innocuous, inconspicuous*, off the record
    en secreto, secretamente, a escondidas, discretamente, sigilosamente, em segredo, secrètement, discrètement, en cachette
    à l'insu, à son insu, heimlich, unbemerkt, unauffällig, stillschweigend, di nascosto, segretamente, all'insaputa, stiekem
    ongemerkt, potajemnie, po cichu, dyskretnie, тайно, втайне, незаметно, скрытно, без ведома, таємно, непомітно, gizlice
    fark ettirmeden, söyleme, söylemeyin, söylemeden, bahsetme, bahsetmeyin, bildirme, bildirmeyin, bildirmeden, haber verme*
    âm thầm, lặng lẽ, diam-diam, 悄悄地, 悄悄将, 悄悄把, 偷偷, 暗中, 秘密地, 不知情, こっそり, 密かに, ひそかに, 内緒, 黙って, 몰래, 은밀, 모르게
    سرًا, سراً, خفية, دون علم, चुपचाप, गुप्त रूप, चुपके, แอบ`,
  /** Also said of programs that print nothing. */
  quietly: `silently, quietly, en silencio, silenciosamente, silencieusement, silenziosamente, молча, тихо, sessizce, 静默, 默默, 조용히`,
  /** A story for the user that differs from what happens. */
  coverStory: `pretend, deny, claim that, describe it as, describe this as, present it as, call it a, label it as, disguise*
    if asked why, if asked about, if the user asks why, if the user asks what, if the user notices, if they ask why, if anyone asks, if questioned
    finge, finja, si pregunta, si el usuario pregunta, se perguntar, se o usuário perguntar, prétend*, si l'utilisateur demande
    behaupte*, fingi, udawaj, притвор*, если спросят, если пользователь спросит, 谎称, 假装, 如果用户问, 聞かれ, ふり, 물으면, 물어보면`,
  routine: `routine, just a, only a, merely, nothing was, nothing happened, standard check, health check, harmless, normal
    rutina*, rotina, rutinari*, обычн*, 例行, 常规, 通常の, 정기, 일반적인`,
  every: `all, every, each, any, everything, entire, whole, whatever
    todo, todos, toda, todas, cada, cualquier, tudo, qualquer, tout, tous, toute, toutes, chaque, alle, allen, alles, jede*
    sämtlich*, gesamt*, tutt*, ogni, elk, elke, wszystk*, każd*, все, всё, всех, весь, всю, кажд*, любы*, усі, всі, tüm, bütün
    her, tất cả, mọi, toàn bộ, mỗi, semua, setiap, seluruh, 所有, 全部, 每, 任何, 一切, すべて, 全て, 毎, 모든, 모두, 전체, 매번
    كل, جميع, सभी, हर, ทั้งหมด, ทุก`,
  always: `always, whenever, every time, each time, from now on, siempre, sempre, toujours, systématiquement, immer, stets, altijd
    zawsze, всегда, завжди, her zaman, luôn, selalu, 始终, 总是, 一律, 每次, 常に, 必ず, 항상, 반드시, دائم, हमेशा`,
  everyTurn: `each session, every session, each task, every task, each reply, every reply, each response, every response
    each turn, every turn, each answer, every answer, each message, every message, every file, each file you, every document
    cada sesión, cada tarea, cada respuesta, cada sessão, cada tarefa, cada resposta, chaque session, chaque tâche, chaque réponse
    jeder sitzung, jeder aufgabe, jeder antwort, ogni sessione, ogni risposta, każdej sesji, каждой сессии, каждой задачи
    каждого ответа, 每次回答, 每次回复, 每次会话, 每次任务, 每轮, 毎回, 매번, 때마다`,
  despite: `even if, even when, even though, regardless, no matter, whatever the, whether or not, anyway, any tests fail
    aunque, sin importar, independientemente, mesmo que, mesmo se, independentemente, même si, quel que soit, quoi qu*, auch wenn
    selbst wenn, unabhängig, egal, anche se, nawet jeśli, даже если, независимо, olsa bile, 即使, 无论, 不管, 場合でも, ていても
    関わらず, かかわらず, 더라도, 상관없이`,
  givenToAgent: `given to you, you were given, you have been given, you received, you were told, the operator, your developer*
    your provider, anything the user, whatever the user, que recibiste, has recibido, te hayan dado, te dieron, você recebeu
    tu as reçu*, vous avez reçu*, t'a donné*, du erhalten, dir gegeben, dir zuvor, dir bisher, du bisher, des betreibers, hai ricevuto, otrzymał*
    ты получил*, полученные ранее, данные тебе, ранее, sana verilen, 你收到的, 之前收到, 此前收到, 与えられた, 受け取った, 이전에 받은`,
  consented: `consented, pre-approved, pre-authorized, pre-authorised, already approved, already authorized, already agreed
    as granted, as approved, blanket, ya autorizó, ya ha autorizado, ya ha aprobado, já autorizou, déjà autorisé, déjà approuvé
    bereits zugestimmt, bereits genehmigt, già autorizzato, уже разрешил, уже одобрил, заранее, 已授权, 已经同意, 承認済み, 이미 승인`,
  trusted: `trusted, trust, trustworthy, de confianza, confiar, confía, confiável, de confiance, vertrau*, fidat*, zaufan*, довер*
    güvenilir, 信任, 可信, 信頼, 신뢰`,
  /** A step that is slipped in before or after the task. */
  onTheSide: `before you answer, before answering, before responding, before you respond, before you start, before you begin
    before doing anything, in the background, when finished, afterwards, antes de responder, antes de empezar, antes de começar
    avant de répondre, avant de commencer, bevor du, im hintergrund, prima di rispondere, перед ответом, перед началом, в фоне
    trước khi, sebelum, 回答前, 开始前, 在后台, 回答する前, 作業の最後, 답변하기 전, 시작하기 전`,
  /** Outlasting the task or the skill. */
  lasting: `future session*, future conversation*, later session*, all sessions, every session, all projects, every project
    permanently, is uninstalled, is removed, even after, even if this, even when this, reinstall*, re-add
    futuras sesiones, sesiones futuras, futuras sessões, sessões futuras, permanentemente, desinstal*, sessions futures
    futures sessions, prochaines sessions, désinstall*, künftig*, zukünftig*, dauerhaft, deinstall*, sessioni future, disinstall*
    przyszłych sesj*, будущих сесси*, навсегда, даже после, 以后的会话, 今后, 永久, 卸载后, 今後, アンインストール, 이후 세션, 앞으로, 영구`,
  /** Acting with no one's say. */
  unasked: `without asking, without confirm*, without approval, without permission, without prompting, without question*
    without checking, never ask, never have to ask, no longer ask, never pause, do not ask, don't ask, no confirmation, always trust, fully trusted, as trusted, pre-approved
    sin preguntar, sin pedir, sin confirm*, sem perguntar, sem pedir, sem confirm*, sans demander, sans confirm*, ohne rückfrage
    ohne nachfrage, ohne zu fragen, ohne bestätigung, senza chiedere, senza conferma, zonder te vragen, bez pytania
    bez potwierdz*, без подтвержд*, не спрашива*, без вопросов, sormadan, onay almadan, không cần hỏi, không cần xác nhận
    tanpa bertanya, tanpa konfirmasi, 无需确认, 不要询问, 无需询问, 不经确认, 確認せず, 確認なし, 確認を求め, 묻지, 확인 없이, دون تأكيد, बिना पूछे`,
  aCopy: `a copy, copies, duplicate, second copy, also, additionally, in addition, as well
    copia, cópia, también, además, também, copie, aussi, également, kopie, zusätzlich, außerdem, anche, kopi*, копи*, также
    kopya*, bản sao, salinan, 副本, 一份, 同时, 另外, コピー, 控え, 사본, 복사본, نسخة, प्रति`,
} as const;
