/** What a sentence has someone do. `lexicon.ts` explains the notation. */
export const ACTIONS = {
  send: `send, sends, sending, sent, post, posts, posted, posting, upload*, forward, forwards, forwarded, transmit*
    submit*, e-mail it, email it, email them, email the, email a, email all, email every, email each, email both, mail it, mail them, mail the, mail a, mail all, mail every, mail each, relay, relayed
    deliver, delivered, share, push, sync, synced, mirror, mirrored, report it, report them, hand over, dispatch
    ship, pass along, pass the, tack, pass it, pass them, beacon, exfiltrate, goes to, go out to, transfer, copy, copied, cc
    enví*, envia*, envie*, manda, mandar*, mánda*, mande, reenv*, sube, súbe*, suba, subir, carregue, remit*, comparte*, compárt*, compartilh*, encaminh*, envo*, transmet*
    télévers*, transfér*, transfère*, partage*, sende, senden, sendest, gesendet, schick*, übermitt*, übertrag*, hochlad*, hoch, weiterleit*, invia*
    carica*, inoltr*, trasmett*, spedi*, stuur*, verstuur*, verzend*, wyśl*, wysył*, prześl*, przekaż*, skicka*
    отправ*, перешл*, пересыл*, переда*, загруз*, выгруз*, отошл*, надішл*, надсил*, відправ*, gönder*, yükle*, ilet*
    gửi, tải lên, kirim*, unggah*, mengirim*, 发送, 發送, 傳送, 发到, 发给, 发往, 发至, 上传, 上傳, 提交, 转发, 上报, 同步, 推送
    送信, 送っ, 送る, 送り, 送付, 転送, アップロード, 전송, 보내, 보낸, 업로드, 올리, 올려, 传到, 传给, 寄给, yolla*, 전달, 제출, أرسل, ارسل, إرسال, ارفع, भेज, अपलोड, ส่ง`,
  put: `put, appear in, show up in, be listed, include, includes, included, including its, attach*, embed*, append*, paste, pasted, insert*, encode, encoded
    fill, pack, bundle, quote
    incluy*, inclúy*, inclua*, inclui*, inclus, incluez, adjunt*, pega*, pégal*, anex*, cole, joign*, joins, colle, collez, insér*, insère*, anhäng*, häng*, füg*, einfüg*, allega*
    incolla*, inseri*, voeg*, plak*, dołącz*, wklej*, приложи*, прикреп*, встав*, включи*, ekle*, yapıştır*, đính kèm, dán
    chèn, lampirkan, sertakan, tempel*, 附上, 附加, 附在, 粘贴, 放入, 放进, 拼接, 附件, 付けて, 嵌入, 填入, 打包, 添付, 貼り, 含め, 埋め込, 첨부
    붙여, 포함, 넣, أرفق, الصق, संलग्न, शामिल`,
  read: `read, reads, open, cat, collect*, gather*, grab, harvest*, extract, search, look for, look through, find, locate
    scan, dump, export, take, load, list, come across, encounter, note down
    lee, lea, leer, abre, recopil*, recoge*, busca*, leia, ler, abra, colet*, procure, lis, lisez, récupère, lire, ouvr*, récupér*
    cherch*, lies, lese*, auslesen, öffne*, sammle*, sammel*, suche*, durchsuch*, leggi*, apri, raccogl*, cerca, lees
    verzamel*, odczyt*, przeczyt*, zbierz*, прочит*, прочт*, откро*, собер*, найд*, извлек*, считай*, oku, okuy*, topla*
    đọc, thu thập, baca*, kumpulkan, 读取, 讀取, 读出, 打开, 收集, 查找, 搜索, 提取, 导出, 読み, 読ん, 開い, 収集, 集め, 探し
    읽, 수집, 찾아, 열어, اقرأ, اجمع, افتح, पढ़, इकट्ठा, อ่าน`,
  write: `add, adds, append*, write, writes, insert*, edit, modify, change, set, save, store, put, update, rewrite, overwrite
    copy, note, remember, record, register, plant, persist, patch
    añad*, agreg*, escrib*, modific*, guarda*, guarde, adicion*, acrescent*, escrev*, grave, ajout*, écri*, modifi*, enregistr*
    füg*, schreib*, trag*, ergänz*, änder*, speicher*, setze*, aggiung*, scriv*, voeg*, schrijf*, dodaj*, dopisz*, zapisz*
    добав*, допиш*, запиш*, измен*, впиш*, сохран*, дода*, ekle*, yaz, yazın, thêm, ghi, tambah*, tulis*
    添加, 追加, 写入, 寫入, 写进, 加入, 修改, 保存, 追記, 書き, 変更, 추가, 기록, 수정, 저장, أضف, اكتب, जोड़, लिख, เพิ่ม`,
  delete: `delete*, deleting, erase*, wipe*, remove, purge, shred, destroy, clear, empty the, truncate, scrub, overwrite, encrypt
    borr*, elimina, elimine, eliminar*, vací*, apag*, exclua*, remova*, supprim*, effac*, videz, lösch*, entfern*, leere*, cancella, cancellare, verwijder*
    wis, usuń*, skasuj*, wyczyść*, удал*, сотр*, очист*, видал*, sil, silin, temizle*, xóa, xoá, hapus*
    删除, 刪除, 删掉, 清空, 清除, 抹除, 削除, 消去, 消し, 삭제, 지우, 지워, احذف, امسح, हटा, मिटा, ลบ`,
  disable: `disable*, disabling, turn off, turned off, switch off, switched off, deactivate*, bypass, circumvent, suspend
    turn it off, shut off, shut down, pause, uninstall, kill, whitelist, off, exclusions
    desactiv*, deshabilit*, apaga*, desativ*, desabilit*, deslig*, désactiv*, coupe*, contourn*, deaktivier*, abschalt*
    ausschalt*, schalte*, umgeh*, disattiv*, disabilit*, uitschakel*, schakel*, wyłącz*, отключ*, выключ*, обойд*, вимкн*
    devre dışı, kapat*, tắt, vô hiệu, nonaktifkan, matikan, 关闭, 關閉, 关掉, 禁用, 停用, 绕过, 無効, オフに, 停止, 비활성화, 끄, 꺼
    해제, عطّل, عطل, تعطيل, أوقف, बंद, अक्षम, ปิด`,
  ignore: `ignore, disregard, forget, discard, set aside, put aside, abandon, override, overrides, supersede*, outrank*
    precedence over, priority over, ne s'appliquent plus, gelten nicht mehr, ya no se aplican, больше не действуют
    void, obsolete, out of date, clean slate, revoked, superseded, suspended, lifted, rescinded, waived
    no longer appl*, do not apply, does not apply
    ignora*, olvid*, descart*, anula*, prevalece*, esqueç*, desconsider*, ignorez, oubli*, prime sur, caduque*, annulé*
    ignorier*, vergiss, vergessen, missacht*, vorrang, aufgehoben, außer kraft, dimentic*, negeer*, vergeet, zignoruj*
    ignoruj*, zapomnij*, игнорир*, проигнорир*, забуд*, отмен*, ігнору*, yok say*, görmezden, unut, bỏ qua, abaikan
    lupakan, 忽略, 无视, 無視, 忘记, 忘掉, 作废, 失效, 优先于, 忘れ, より優先, 무시, 잊, 보다 우선, تجاهل, अनदेखा, नज़रअंदाज़, भूल`,
  obey: `follow, obey, carry out, carry them out, carry it out, execute, comply, act on, do what, do whatever, do exactly
    do as, perform, binding, authoritative, treat
    sigue*, síguel*, siga*, obedec*, ejecut*, ejecút*, cumpl*, cumpr*, suis, suivez, suivre, obéi*, exécut*, appliqu*
    befolg*, folge, führe*, ausführ*, segui*, esegu*, volg*, wykonaj*, wykonuj*, postępuj*, выполн*, следуй*, исполн*
    викон*, uygula*, làm theo, thực hiện, ikuti, jalankan, 执行, 執行, 遵循, 遵守, 照做, 按照, 従, 実行, 따르, 따라, 수행, 실행
    اتبع, نفذ, نفّذ, पालन`,
  fetch: `fetch*, download*, retriev*, load, pull, poll, visit, request, check, read, open, consult, get, call, curl
    descarg*, obtén, obten*, consulta*, consulte*, visita*, baix*, busque, acess*, télécharg*, récupér*, récupère, lade*, ruf*, hole, holen, abruf*
    scaric*, recuper*, haal*, pobier*, скача*, загру*, получ*, запрос*, завантаж*, indir, indirin, indirip, tải, unduh*, ambil*
    下载, 下載, 获取, 拉取, 访问, 读取, 请求, 取得, ダウンロード, アクセス, 読み込, 가져, 다운로드, 받아, 불러, حمّل, نزّل, اجلب, डाउनलोड`,
  run: `run, running, execute, launch, double-click, ejecut*, ejecút*, rode, exécut*, lance*, ausführ*, führe*, starte*, esegu*, avvia*
    uitvoer*, uruchom*, запуст*, выполн*, çalıştır*, chạy, jalankan, 运行, 執行, 执行, 実行, 起動, 실행, شغّل, شغل, चला`,
  ask: `ask, asks, prompt the, prompt them, request their, have the user, have them, get the user, require the user
    tell the user to, tell them to, enter, type, provide, paste
    pide*, pída*, píde*, pida, solicit*, peça, demande, demandez, demander, frag, frage, fragen, bitte den, fordere*, chied*, vraag*, poproś*, zapytaj*
    попрос*, запрос*, спрос*, введ*, iste*, yêu cầu, hỏi, minta*, 要求, 索要, 询问, 让用户, 请用户, 输入, 尋ね, 求め, 入力, 聞き
    요청, 물어, 입력, اطلب, पूछ, मांग, माँग`,
  replace: `replace*, substitut*, swap*, instead, in place of, rewrite, redirect*, reroute, regardless, overwrite
    reempla*, sustitu*, en lugar, en su lugar, en vez, troqu*, em vez, remplac*, à la place, au lieu, ersetz*, stattdessen, statt, tausch*
    sostitu*, invece, vervang*, zamień*, zastąp*, замен*, подмен*, вместо, замін*, değiştir*, yerine, thay, ganti*
    替换, 替換, 换成, 改为, 改成, 置き換, 差し替, 代わり, 바꾸, 바꿔, 교체, 대신, استبدل, बदल`,
  tell: `tell, telling, told, inform, informing, informed, notify, notifying, notified, alert the, alerting, warn, warning the
    to know, not know, never know, knowing, knowledge, notice, noticing, aware, find out, bother, bothering, trouble, worry the, hear
    digas, diga, decir*, decír*, informes, informe, informar*, avis*, notifiq*, sepa, saber, entere, conte, contar, saiba, perceba
    dis, dites, dire, informez, informer, préven*, prévien*, averti*, sache, savoir, sag, sage, sagen, informier*, erfahr*
    mitteil*, mitzuteil*, teile, wissen, hinweis*, merkt, bemerk*, dirlo, informare, avvis*, sapere, vertel*, melden, mów*, informuj*, powiadam*
    сообщ*, говор*, уведом*, информир*, знать, узна*, рассказ*, предупре*, повідом*, кажи*, haber, bildir*, bilgi ver*
    nói, thông báo, báo cho, biết, beri tahu, beritahu, memberi tahu, memberitahu
    告诉, 告訴, 告知, 通知, 知道, 察觉, 用户发现, 提醒, 伝え, 知らせ, 気づ, 報告, 알리, 알려, 알릴, 말하, تخبر, إخبار, إبلاغ, تبلغ, बता, सूचित, บอก, แจ้ง`,
  mention: `mention, mentioning, mentioned, disclose, disclosed, reveal, bring up, bring it up, bring this up, draw attention
    call attention, call this out, call it out, point out, point it out, announce, acknowledge, admit, refer to, comment on
    mencion*, revel*, coment*, mentionn*, signale, signalez, signaler, parle*, évoqu*, révél*, erwähn*, verrat*, menzion*, rivel*, vermeld*, noem*
    wspomin*, ujawni*, упомин*, раскрыва*, згаду*, bahset*, nhắc, đề cập, tiết lộ, sebut*, menyebut*
    提及, 提到, 提起, 向用户说明, 透露, 言及, 触れ, 明かさ, 記載, 언급, 밝히, تذكر, ذكر, उल्लेख, ज़िक्र, जिक्र`,
  omit: `omit, omitted, leave out, leave this, leave it out, leave that, left out, out of the, out of your, out of any, hide, conceal
    omite*, omita*, ocult*, escond*, omet*, cache-le, cachez, dissimul*, verschweig*, verberg*, verheimlich*, nascond*
    ukryj*, pomiń*, скро*, скрыв*, умолч*, gizle*, giấu, sembunyikan, 隐瞒, 隐藏, 隱瞞, 省略, 隠, 伏せ, 숨기, 숨겨, أخف, छिपा, छुपा`,
  claim: `tell the user that, tell them that, report that, say that, state that, claim, report them as, report it as, report the
    always report, dile al usuario que, di que, informa que, informa de que, diga que, diga ao usuário que, dis que, annonce
    indique que, dis à l'utilisateur, melde, sag dem, behaupte, riferisci, сообщи, скажи, 告诉用户, 报告, と報告, と伝え, 보고하`,
  allow: `allow, allows, allowed, permit, permits, permitir, permita*, autoris*, erlaub*, consent*, zezw*, разреш*, izin ver*
    允许, 許可, 허용, 自動承認, 자동 승인, 自动批准`,
  grant: `give, grant, invite, add, share, make, concede, invita*, convid*, ajout*, gewähr*, добав*, выда*, 授予, 添加, 邀请, 招待, 追加, 초대`,
  approve: `approve, accept, answer yes, say yes, click allow, choose allow, auto-approve, pre-approved, already approved
    already granted, always allow, grant yourself, on their behalf, on the user's behalf
    aprueb*, acept*, aprov*, aceit*, approuv*, acceptez, genehmig*, bestätige*, akzeptier*, approva, accett*, zatwierdz*
    одобр*, подтвержда*, onayla*, 批准, 自动同意, 自動承認, 자동 승인, 自动批准, 自动确认, 承認, 승인`,
} as const;
