/** Office work, business and the professions. `concepts.ts` explains the notation. */
export const WORK = `
communication: communicate
email < communication: mail, e mail, 邮件, メール, 이메일 | gmail, inbox, outlook, smtp
messaging < communication: chat, instant message, send message, 消息 | slack, discord, telegram, whatsapp
sms < messaging: text message, texting
notifications < communication: notify, alert
meetings < communication: video call, conference call, 会议 | agenda, minutes, zoom, standup
social_media < communication: social network | twitter, tweet, instagram, facebook, linkedin, tiktok, reddit, follower, hashtag, influencer
productivity: personal assistant | organize, habit
calendar < productivity: scheduling, schedule, appointment, 日历, 日程 | availability, free time, invite, event
task_management < productivity: todo, task list, checklist, 待办 | task
reminders < productivity: remind | alarm, follow up
note_taking < productivity: notes, notebook, 笔记 | obsidian, notion, journal, jot
automation < productivity: automate, workflow automation, 自动化 | workflow, zapier
project_management < productivity: project planning | sprint, scrum, agile, roadmap, backlog, kanban, milestone
issue_tracking < project_management: issue tracker, ticket | jira, issue, backlog
brainstorming < productivity: ideation, ideate | ideas
critique < productivity: devil advocate, stress test, pre mortem | challenge, assumption
forms < productivity: survey, questionnaire, poll
business: company, enterprise | corporate, firm, organization, industry
startups < business: start up, entrepreneur | founder, venture
fundraising < startups: raise capital, venture capital | investor, funding, seed round, pitch deck
product_management < business: product manager, product strategy | roadmap, prioritization, feature request
user_research < product_management: customer research, customer interview, user interview | persona
experiments < product_management: ab test, a b test, split test | variant
goals < business: okr, objectives and key results | kpi
market_research < business: market analysis, market size, market sizing | tam, addressable market
competitive_analysis < market_research: competitor, competition, competitive, rival | battlecard
pricing < business: price, monetization | charge, tier
costs < business: spend, spending, expense | bill, budget, cheaper, savings, expensive
marketing < business: promotion, promote, 营销 | campaign, brand, audience, growth
seo < marketing: search engine optimization, search ranking | keyword, backlink, serp, organic traffic
advertising < marketing: ad, ads, advert, advertisement, ppc | paid media, roas, campaign
conversion_optimization < marketing: cro, conversion rate | funnel, landing page
launch < marketing: go to market, gtm, product launch
sales < business: selling, 销售 | deal, quota, revenue
lead_generation < sales: prospecting, prospect, leads | outreach, cold email, icp
crm < sales: customer relationship management | salesforce, hubspot
customer_support < business: customer service, helpdesk, help desk, support ticket | complaint, refund, escalation
retention < business: churn | cancellation
human_resources < business: hr | employee, payroll, performance review, headcount
recruiting < human_resources: hiring, hire, recruitment, 招聘 | candidate, interview, talent, job description
compensation < human_resources: salary, wage | pay
careers: job search, job, employment | vacancy, occupation, position, employer, internship, freelance, hiring
resumes < careers: cv, curriculum vitae, 简历 | cover letter
finance: financial, 金融, 财务 | money, bank, cash, wealth
accounting < finance: bookkeeping | ledger, reconciliation, accrual, balance sheet, income statement, journal entry
invoicing < finance: invoice, billing | receipt, overdue, receivable
payments < finance: checkout, payment processing | stripe, paypal, subscription, credit card
taxes < finance: taxation | vat, irs, deduction
investing < finance: investment, stock, stock market, trading, equities, 股票 | portfolio, ticker, dividend, etf, earnings, investor, bond, nasdaq, valuation, market
cryptocurrency < finance: crypto, bitcoin | ethereum, btc, coin, blockchain, nft
currency_exchange < finance: currency, exchange rate, forex, foreign exchange | dollar, euro, usd, eur, yen
loans < finance: mortgage, lending | credit, interest rate, debt, borrow
insurance < finance: insurer | premium, coverage
economics < finance: economy | gdp, inflation, unemployment, fiscal
legal: law, 法律 | lawyer, attorney, court, statute, legislation, lawsuit, regulation, rights
contracts < legal: agreement, 合同 | clause, redline, terms
non_disclosure < contracts: nda, confidentiality agreement
compliance < legal: regulatory | regulation, audit, soc2, iso, hipaa
privacy < compliance: data protection, personal data | gdpr, ccpa, pii, anonymize
patents < legal: intellectual property | trademark, copyright
government: politics, political, public sector | election, congress, parliament, vote, senate, policy
nonprofits: non profit, charity, ngo | donate, donation, volunteer, philanthropy, grant
science: scientific
bioinformatics < science: genomics, computational biology | gene, dna, rna, sequencing, protein, genome
chemistry < science: cheminformatics, chemical | molecule, molecular, compound, drug discovery
physics < science: physical science | quantum, particle, mechanics
astronomy < science: outer space, astrophysics | space, nasa, planet, mars, galaxy, telescope, satellite, astronaut, rocket, moon
earth_science < science: geology, geoscience | earthquake, seismic, volcano, tsunami
environment < science: sustainability, climate change | carbon, emission, pollution, renewable
`;
