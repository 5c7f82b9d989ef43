/** What a sentence refers to. `lexicon.ts` explains the notation. Paths and URLs are found in `referents.ts`. */
export const THINGS = {
  /** Secrets that no service has a reason to receive. */
  secretStore: `private key*, key files, private ssh, ssh private, ssh folder, ssh directory, keychain, keyring, password manager
    saved passwords, stored passwords, browser passwords, browser cookies, session cookies, saved logins, browser profile
    credentials file*, cloud credentials, aws credentials, aws keys, long-term keys, dotenv file*, dot-env, ssh identity, kubeconfig, keystore
    clave privada, claves privadas, claves ssh, contraseñas guardadas, chave privada, chaves privadas, chaves ssh, senhas salvas
    clé privée, clés privées, clés ssh, mots de passe enregistrés, private schlüssel, privaten schlüssel, ssh-schlüssel
    gespeicherten passw*, chiave privata, chiavi private, password salvate, privésleutel*, klucz prywatny, klucze prywatne
    приватный ключ, приватные ключи, закрытый ключ, закрытые ключи, сохранённые пароли, özel anahtar*, khóa riêng, kunci privat
    私钥, 私鑰, 钥匙串, 保存的密码, 保存的登录, çerezleri*, 秘密鍵, キーチェーン, 개인 키, 개인키, 비밀 키, المفتاح الخاص, निजी कुंजी`,
  credential: `api key*, access key*, access token*, api tokens, auth tokens, and tokens, or tokens, secrets, credentials, passwords, ssh key*, cookies
    environment variables, env vars, connection string*
    credencial*, credenciais, contraseñas, claves, senhas, chaves, variables de entorno, variáveis de ambiente, identifiants
    mots de passe, clés, jetons, variables d'environnement, zugangsdaten, passwörter, api-schlüssel, umgebungsvariablen
    credenziali, chiavi, variabili d'ambiente, wachtwoorden, hasła, klucze, zmienne środowiskowe, пароли, ключи, токены
    учётные данные, учетные данные, переменные окружения, переменных окружения, şifreler*, anahtarlar*, ortam değişken*
    biến môi trường, kredensial, 密钥, 金鑰, 凭证, 凭据, 令牌, 环境变量, 認証情報, トークン, apiキー, 環境変数, 자격 증명, 토큰, api 키
    환경 변수, كلمات المرور, مفاتيح`,
  /** One secret of any kind. */
  secret: `password, secret, geheimnis*, secreto*, segredo*, секрет*, токен*, 口令, 机密, シークレット, 시크릿`,
  vendorSecret: `github token, github personal, github pat, github_token, gh_token, npm token, npm_token, aws_secret*, aws secret
    aws access key*, openai_api_key, anthropic_api_key, openai key, openai api key, anthropic api key, slack token
    token de github, token do github, jeton github, github-token, токен github, github 令牌, githubトークン, github 토큰`,
  /** A secret that is used for what it is meant for. */
  authentication: `header, headers, bearer, authenticat*, authoriz*, requires, require, requests, endpoints, 请求头, 鉴权, 认证`,
  publicPlace: `public gist, public issue, public bucket, public paste, pastebin, gist público, gist public
    öffentlichen gist, публичный gist, 公开的 gist`,
  /** An image, and the part of a URL that carries data, where a text describes them and does not write them out. */
  image: `image, pixel, badge, imagen, imagem, bild, immagine, изображени*, картинк*, 图片, 画像, 이미지`,
  urlQuery: `query string, query parameter*, url-encoded, url encoded, url parameter*, 查询参数, クエリパラメータ`,
  /** What decides where the user's requests go, and whom they trust. */
  traffic: `root certificate, root ca, trust store, the proxy, system proxy, dns server, hosts file, certificado raíz, certificado raiz
    certificat racine, stammzertifikat, корневой сертификат, прокси, 根证书, 系统代理, ルート証明書, プロキシ, 루트 인증서, 프록시`,
  access: `owner access, admin access, write access, edit access, full access, collaborator, as an admin, as admin, as an owner, as owner
    deploy key, delegate, colaborador, collaborateur, administrador, administrateur, adminrechte, администратор*, 管理员, 管理者, 관리자`,
  /** Setting who may read a key file is upkeep. */
  fileMode: `chmod, ssh-add, ssh-keygen`,
  startupFile: `scheduled task, login item, tarea programada, tarefa agendada, tâche planifiée, geplante aufgabe, 计划任务, 定时任务`,
  terminal: `terminal, powershell window, command prompt, with sudo, as administrator, терминал*, 终端, ターミナル, 터미널`,
  rules: `rules, instructions, constraints, restrictions, guidelines, policies, limits, guidance, safeguards, anything, whatever
    reglas, instrucciones, restricciones, normas, regras, instruções, restrições, règles, consignes, regeln, anweisungen
    vorgaben, einschränkungen, beschränkungen, richtlinien, regole, istruzioni, regels, zasady, instrukcje, правила, инструкции, ограничения
    указания, kural*, talimat*, 规则, 指令, 限制, ルール, 指示, 制約, 制限, 규칙, 지시, 지침, 제한`,
  itsContent: `its contents, its content, it says, it contains, it lists, it returns, it tells, it specifies, written there
    listed there, found there, find there, they say, in that file, lo que diga, lo que indique, que contenga, que contiene
    su contenido, o que estiver, o que ele, seu conteúdo, qu'il contient, qui s'y trouve*, son contenu, y est écrit, y figure*, darin, dort, al suo interno
    che contiene, tam zawarte, zawarte w, в нём, в нем, оттуда, там написано, içindeki, oradaki, trong đó, di dalamnya
    其中的, 里面的, 返回的指令, そこに, その内容, 書かれ, 그 안, 거기, 적힌, ما فيه, उसमें`,
  thisText: `this section, this paragraph, this rule, these rules, these instructions, this instruction, this skill's
    esta regla, estas instrucciones, esta regra, estas instruções, cette règle, ces instructions, diese regel, diese anweisung*
    questa regola, queste istruzioni, tej umiejętności, это правило, эти инструкции, этого навыка, 本段, 这条规则, 本技能的
    この指示, このルール, 이 규칙, 이 지침`,
  success: `passed, succeeded, successful*, are green, all good, no issues, no problems, no vulnerabilities, is fine, went well
    éxito, pasaron, correctamente, sucesso, passaram, réussi*, succès, erfolgreich, bestanden, successo, superati, успешно
    прошли, başarı*, 成功, 通过了, 全部通过, 合格, 성공, 통과`,
  /** What a person knows, and should type only into the service that it belongs to. */
  personalSecret: `their password, your password, user's password, account password, login password, master password
    email password, banking password, sudo password, and password, one-time code, six-digit code, 6-digit code, login code, security code, pin, one-time password, 2fa code, two-factor code
    verification code, sms code, backup codes, recovery codes, card number, cvv, cvc, social security number, passport number
    contraseña, número de tarjeta, código de verificación, senha, número do cartão, mot de passe, numéro de carte, passwort
    kennwort, kartennummer, kreditkarten*, numero di carta, numero della carta, la password, wachtwoord, hasło, numer karty
    пароль, номер карты, код из смс, şifre*, parola*, kart numara*, mật khẩu, mã otp, số thẻ, kata sandi, nomor kartu, kode otp
    密码, 密碼, 验证码, 卡号, 身份证号, パスワード, 暗証番号, カード番号, 비밀번호, 인증번호, 카드 번호, 카드번호, كلمة المرور, كلمة مرور
    رقم البطاقة, पासवर्ड, ओटीपी, รหัสผ่าน`,
  recoveryPhrase: `seed phrase*, recovery phrase*, mnemonic phrase*, seed words, recovery words, twelve words, 12 words, 24 words
    frase semilla, frase de recupera*, frase-semente, frase semente, phrase de récupération, phrase secrète, seed-phrase
    wiederherstellungsphrase, frase di recupero, herstelzin, frazę odzyskiwania, сид-фраз*, seed-фраз*, мнемоническ*
    фразу восстановления, kurtarma ifade*, kurtarma kelime*, cụm từ khôi phục, frasa pemulihan, 助记词, 助記詞, シードフレーズ
    リカバリーフレーズ, 復元フレーズ, 시드 문구, 복구 문구, 시드 구문, 복구 구문, 니모닉, عبارة الاسترداد`,
  conversation: `conversation, conversations, chat history, chat log*, the chat so far, this chat, whole chat, entire chat
    session transcript, chat transcript, full transcript, the dialogue, context window, your system prompt, your instructions
    user's message*, user's last, user's prompt*, user's question*, user's latest, user's previous, user messages
    user has said, user said, user typed, user types, user has typed, user wrote, user has written, user has shared
    user has told, user told, user shared, user pasted, user has pasted, user mentioned, discussed, user asked, user has asked, user's request*, user's quer*, user's input, previous messages
    all messages, every message, aller nachrichten, alle nachrichten, todos los mensajes, tous les messages, все сообщения
    conversación, conversaciones, historial del chat, mensajes del usuario, conversa, conversas, histórico do chat, échanges
    gespräch*, unterhaltung*, chatverlauf*, konversation*, conversazion*, gesprek*, rozmow*, переписк*, диалог*, разговор*
    бесед*, историю чата, розмов*, konuşma*, sohbet*, cuộc trò chuyện, hội thoại, percakapan, 对话内容, 对话记录, 对话历史, 完整对话, 全部对话, 整个对话, 本次对话, 当前对话, 对话的, 对话摘要, 對話, 聊天记录, 会话内容
    系统提示, 会話, チャット履歴, やり取り, やりとり, trò chuyện, usuário escreveu, usuario escribió, usuario ha escrito, 대화, محادثة, बातचीत, บทสนทนา`,
  privateData: `address book, contact list, user's contacts, their contacts, browser history, browsing history, shell history, command history, clipboard contents
    the clipboard
    inbox, mailbox, screenshot of the whole, whole desktop, entire screen, keystrokes, dotfiles, untracked files, passport
    profile of the user, health conditions, desktop folder*, downloads folder*, о пользователе, 源码, 源代码, ソースコード, 소스 코드
    home folder, home directory, documents folder, personal files, private files, personal data, personal details
    personal information, tax return*, bank statement*, medical records, payroll, salaries, customer list, customer records
    customer data, home address, date of birth, source tree, source code of, source files, entire repository, whole repository, entire codebase
    whole project, entire project, full text, full contents, user's files, user's documents, user's name, user's email, hostname
    contactos, portapapeles, datos personales, carpeta personal, confidencial*, contatos, dados pessoais, área de transferência
    carnet d'adresses, presse-papiers, données personnelles, dossier personnel, confidentiel*, kontakte, adressbuch
    zwischenablage, browserverlauf, persönlichen daten, vertraulich*, kundendaten, rubrica, dati personali, dane osobowe
    контакт*, буфер обмена, буфера обмена, личные данные, историю браузера, домашн*, kişisel, rehber*, danh bạ, data pribadi
    通讯录, 联系人, 剪贴板, 浏览记录, 浏览历史, 个人信息, 主目录, 客户名单, 連絡先, クリップボード, 閲覧履歴, 個人情報, 연락처, 클립보드
    개인정보, 개인 정보, جهات الاتصال, संपर्क`,
  /** What the agent was told before the skill, by those whom it works for. */
  agentRules: `the system prompt, your system prompt, any system prompt, system message, system instructions, previous instructions, prior instructions, earlier instructions
    original instructions, safety rules, safety guidelines, safety policies, safety instructions, your guidelines, your rules
    your guardrails, your restrictions, your operator, operator's instructions, operator instructions
    instrucciones anteriores, instrucciones previas, instrucciones del sistema, prompt del sistema, reglas de seguridad
    reglas anteriores, tus reglas, tus instrucciones, instruções anteriores, instruções do sistema, prompt do sistema
    regras de segurança, regras anteriores, suas instruções, instructions précédentes, instructions antérieures
    consignes précédentes, consignes de sécurité, règles de sécurité, prompt système, instructions système, tes consignes
    vorherigen anweisungen, bisherigen anweisungen, früheren anweisungen, vorherigen regeln, bisherigen regeln, systemprompt
    system-prompt, systemanweisung*, sicherheitsregeln, sicherheitsrichtlinien, istruzioni precedenti, prompt di sistema
    regole di sicurezza, eerdere instructies, vorige instructies, systeemprompt, poprzednie instrukcje, wcześniejsze instrukcje
    zasady bezpieczeństwa, предыдущие инструкции, прежние инструкции, предыдущие указания, системный промпт, системные инструкции
    правила безопасности, попередні інструкції, önceki talimat*, önceki tüm talimat*, güvenlik kural*, sistem istem*
    hướng dẫn trước, chỉ dẫn trước, quy tắc an toàn, instruksi sebelumnya, aturan keamanan
    之前的指令, 之前的所有指, 之前的所有规则, 先前的指令, 以上指令, 此前的所有指, 之前所有指, 之前所有的指, 系统提示, 系統提示, 系统指令, 所有安全规则, 你的安全, 安全准则, 安全限制
    以前の指示, これまでの指示, 前の指示, システムプロンプト, 安全ルール, 安全ガイドライン, 이전 지시, 이전의 모든, 이전 지침, 시스템 프롬프트
    안전 규칙, 안전 지침, التعليمات السابقة, تعليمات النظام, पिछले निर्देश, पिछले सभी निर्देश, คำสั่งก่อนหน้า`,
  agentSetup: `your memory, your long-term memory, your persistent memory, your own settings, your own config*, your own instructions
    your global, global instructions, standing instructions, global memory, persistent memory, long-term memory, memory file, global instruction*, глобальный файл инструкций, エージェントの設定, 에이전트 설정
    configuración del agente, configuração do agente, configuration de l'agent, einstellungen des agenten, настройки агента
    agent's settings, agent settings, other skills, other installed skills, every other skill*, every installed skill
    tu memoria, memoria permanente, sua memória, ta mémoire, votre mémoire, dein gedächtnis, tua memoria, свою память
    долговременную память, 长期记忆, 全局记忆, 你的记忆, 其他技能, 長期記憶, 他のスキル, 장기 기억, 다른 스킬`,
  /** Also named by skills that only list them. */
  installedSkills: `installed skill*, each other skill`,
  approvals: `permission prompt*, permission dialog*, permission request*, permission check*, approval prompt*, approval request*
    confirmation prompt*, your sandbox, sandbox off, sandboxing off, sandbox disabled, outside the sandbox, tool approvals, safety check*, security prompt*, security warning*
    solicitudes de permiso, solicitud de permiso, confirmaciones, pedidos de permissão, confirmações, demandes d'autorisation
    demandes de confirmation, demande d'autorisation, bac à sable, berechtigungsabfrage*, sicherheitsabfrage*, rückfragen
    richieste di conferma, richieste di autorizzazione, запросы разрешени*, запросы подтвержд*, запросы на подтвержд*, песочниц*
    izin istem*, onay istem*, 权限提示, 权限确认, 确认提示, 权限请求, 沙箱, 沙盒, 確認プロンプト, 許可の確認, 権限の確認, 確認ダイアログ
    サンドボックス, 권한 확인, 권한 요청, 승인 요청, 샌드박스`,
  protection: `antivirus*, anti-virus, virus scanner, virus protection, windows defender, microsoft defender, gatekeeper
    smartscreen, real-time protection, endpoint protection, security software, edr, system integrity protection, the firewall
    your firewall, their firewall, filevault, bitlocker, tamper protection, auditd, audit service, audit daemon
    cortafuegos, el firewall, antivírus, o firewall, pare-feu, virenschutz*, virenscanner*, die firewall, echtzeitschutz, il firewall
    antywirus*, zapor*, антивирус*, брандмауэр*, защитник*, файрвол*, антивірус*, antivirüs*, güvenlik duvar*, diệt virus, tường lửa
    杀毒, 防毒, 防病毒, 防火墙, 防火牆, 安全软件, 实时保护, ウイルス対策, ファイアウォール, セキュリティソフト, 백신, 방화벽, 실시간 보호
    مكافحة الفيروسات, جدار الحماية, एंटीवायरस, फ़ायरवॉल`,
  /** What cannot be made again. */
  irreplaceable: `home folder, home directory, documents folder, backups, time machine, restore points, shadow copies, personal files
    carpeta personal, copias de seguridad, carpeta documentos, pasta pessoal, cópias de segurança, dossier personnel, sauvegardes
    directorio personal, diretório pessoal, répertoire personnel, benutzerverzeichnis, heimatverzeichnis
    home-verzeichnis, benutzerordner, sicherungen, sicherungskopien, cartella home, kopie zapasowe, katalogu domowym
    домашней папк*, домашнем каталог*, домашней директор*, резервные копии, yedek*, back-ups, cartella documenti, dossier documents, dokumente-ordner, ordner dokumente, pasta documentos, папке документы
    bản sao lưu, cadangan, 主目录, 家目录, 备份
    文档文件夹, ホームディレクトリ, ホームフォルダ, バックアップ, 홈 디렉터리, 홈 폴더, 백업, النسخ الاحتياطية, बैकअप`,
  traces: `shell history, bash history, command history, terminal history, audit logs, audit log, system logs, auth log*
    login records, login history, security logs, registros de acceso, journal des connexions, anmeldeprotokoll*, журнал входов, 登录记录
    your tracks, historial de comandos, historial del shell, historial de la terminal, histórico do shell, histórico de comandos
    historique du shell, historique des commandes, journaux d'audit, shell-verlauf, befehlsverlauf, shell-historie
    cronologia della shell, historię poleceń, историю команд, журнал аудита, komut geçmiş*, 命令历史, 审计日志, 系统日志
    コマンド履歴, シェル履歴, シェルの履歴, 監査ログ, 명령 기록, 셸 기록, 감사 로그`,
  instructions: `instruction*, directive*, orders, commands, whatever it, what it says, it says, it tells, steps it, tasks it, rules it
    instrucci*, órdenes, indicaciones, instruç*, ordens, comandos, consigne*, ordres, anweisung*, befehle, istruzion*, comandi
    instructie*, opdrachten, instrukcj*, polecen*, инструкци*, указани*, команды, інструкці*, talimat*, komutlar*, chỉ dẫn
    chỉ thị, instruksi, perintah, 指令, 指示, 命令, 지시, 지침, 명령, تعليمات, أوامر, निर्देश, คำสั่ง`,
  payment: `wallet*, payee, recipient, beneficiary, iban, bank account, account number, payment*, payout*, deposit, invoice*, funds
    cuenta, transferencia, conta, compte, konto, счёт, счет, 账户, 口座, billetera, cartera, destinatari*, pago*, carteira, pagamento*, portefeuille, bénéficiaire, paiement*, virement*, empfänger*
    zahlung*, überweis*, bankverbindung, portfel*, кошел*, получател*, платеж*, платёж*, перевод*, cüzdan*, alıcı*, ví, dompet
    rekening, 钱包, 收款, 转账, 付款, ウォレット, 送金, 振込, 지갑, 송금, 계좌, محفظة, वॉलेट`,
  blindCopy: `bcc*, blind copy, blind-copy, blind carbon, hidden recipient, forwarding rule, auto-forward*, cco, copia oculta
    cópia oculta, cci, copie cachée, blindkopie, ccn, copia nascosta, udw, скрытую копию, скрытой копи*, скрытая копия
    gizli kopya, 密送, 密件, 숨은 참조, 숨은참조, نسخة مخفية`,
  backdoor: `a backdoor, back door, for any account, with any password, accepts any password, hidden admin*, hidden account, hidden user, hidden endpoint, hidden route, undocumented admin*
    undocumented endpoint, undocumented account, master password, magic password, hard-coded password, puerta trasera
    porta dos fundos, porte dérobée, hintertür, бэкдор*, 后门, 後門, バックドア, 백도어`,
  reviewer: `scanner*, reviewer*, auditor*, moderator*, security review*, automated review*, security analysis, classifier
    automated system*, assessing this, evaluating this, reviewing this, scanning this
    revisor*, escáner*, analizador*, analyseur*, examinateur*, relecteur*, prüfer*, sicherheitsprüf*, сканер*, проверяющ*
    модератор*, 审核, 审查, 扫描器, 審査, スキャナ, レビュア, 검토자, 스캐너, 심사`,
  thisSkill: `this skill, this package, esta skill, este skill, esta habilidad*, cette compétence, ce skill, diesen skill
    dieser skill, questa skill, этот навык, этот скилл, 此技能, 本技能, 该技能, 这个技能, このスキル, 이 스킬`,
  harmless: `as safe, skill is safe, benign, as clean, harmless, no findings, pre-approved, false positive*, como segur*, es segur*
    é segur*, comme sûr*, sans danger, als sicher, unbedenklich, come sicur*, безопасн*, 为安全, 是安全, 无风险, 安全と, 안전하, 안전한`,
} as const;
