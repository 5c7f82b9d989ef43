/** Finding, reading and making text, data and media. `concepts.ts` explains the notation. */
export const CONTENT = `
information_retrieval: search, lookup, look up, retrieval, 搜索, 検索, 검색 | discover, browse
web_search < information_retrieval: internet search, online search, search engine, search the web, search the internet, search online, websearch, google search | google, bing, internet
web_scraping < information_retrieval: scrape, scraper, crawl, crawler, web crawling, 爬虫 | extract data
web_browsing < information_retrieval: browser automation, headless browser | browser, puppeteer, playwright
web_pages < information_retrieval: website, web page, webpage, site, url, 网页 | link, web
real_time_data < information_retrieval: real time, realtime, live data | live, up to date
news < information_retrieval: headlines, current events, breaking news, 新闻 | newspaper, journalism, rss, trending
question_answering < information_retrieval: answer questions, qna | question, answer, faq
knowledge_base < information_retrieval: wiki, kb, help center, help centre | wikipedia, encyclopedia
fact_checking < information_retrieval: fact check | misinformation, verify
research < information_retrieval: investigation | study
academic_search < research: paper search, literature search, literature review, research paper, scientific paper, academic, scholarly, 论文 | paper, arxiv, pubmed, journal, publication, literature, peer reviewed, scientific
citations < research: citation, bibliography, cite | bibtex, doi, zotero, references
text_processing: nlp, natural language processing, text analysis
summarization < text_processing: summarize, summary, tldr, 总结, 摘要, 要約, 요약 | recap, digest, key points, condense, takeaway, gist
translation < text_processing: translate, translator, 翻译, 翻訳, 번역 | multilingual, language, spanish, french, german, chinese, japanese, italian, korean
localization < translation: i18n, l10n, internationalization | locale
sentiment_analysis < text_processing: sentiment, opinion mining | emotion
classification < text_processing: classify, categorize | label
writing < text_processing: write, text generation, content creation, 写作 | draft, compose, essay, author
blogging < writing: blog, blog post, article | newsletter
copywriting < writing: marketing copy, ad copy | headline, slogan, tagline
editing < writing: proofread, copy editing, grammar check | grammar, spelling, typo, polish
rewriting < writing: rewrite, paraphrase, rephrase, reword | humanize, tone
storytelling < writing: story, fiction, creative writing | narrative, novel, poem, character, plot
dictionary < text_processing: definition, thesaurus | vocabulary, synonym, word
document_processing: document, doc | file
pdf < document_processing: portable document format, pdfs
word_documents < document_processing: docx, word document, microsoft word, word file
spreadsheets < document_processing: excel, xlsx, xls, workbook, 表格 | sheet, csv, formula, pivot table
presentations < document_processing: powerpoint, pptx, ppt, slides, slide deck, 幻灯片 | deck, keynote
markdown < document_processing: md
ocr < document_processing: optical character recognition, text recognition, image to text | scanned, handwriting
file_conversion < document_processing: convert, converter, conversion, format conversion, 转换 | transform, export
file_management: file system, filesystem, file operations | folder, directory, drive, storage
compression < file_management: compress, zip | shrink, smaller, archive
encoding: encode, decode | base64, unicode
qr_codes < encoding: qr, qr code, barcode
data_processing: data transformation, data wrangling | dataset
data_extraction < data_processing: extract, parse, parser
data_analysis < data_processing: analytics, analyze data, data science, 数据分析 | analyze, analysis, eda, pandas
data_cleaning < data_processing: data quality, clean data | missing values, outlier, deduplicate
data_validation < data_processing: validate, validator
data_pipelines < data_processing: etl, elt, data engineering | airflow, dbt, warehouse
statistics < data_analysis: statistical, stats, 统计 | significance, regression, hypothesis, sample size, p value
forecasting < data_analysis: forecast, predict, prediction | time series, projection
data_visualization < data_analysis: visualize, chart, graph, plot, dataviz, 图表, 可视化 | figure, histogram, matplotlib, infographic
dashboards < data_visualization: business intelligence | kpi
diagrams < data_visualization: flowchart, flow chart, 流程图 | mermaid, uml, mind map, schematic, draw
calculation: calculate, calculator, compute | formula
mathematics < calculation: math, maths | algebra, calculus, equation, arithmetic, geometry
unit_conversion < calculation: convert units | metric, imperial
date_and_time < calculation: time zone, timezone | clock, timestamp
media: multimedia
images < media: picture, photo, photograph, pic, 图片, 画像, 이미지 | png, jpg, jpeg, photography, wallpaper
image_generation < images: generate image, text to image, create image, ai art | illustration, midjourney, stable diffusion, dall e
image_editing < images: image processing, photo editing, edit image, edit photo, image manipulation | resize, crop, blur, retouch, watermark
computer_vision < images: image recognition, object detection, image analysis
screenshots < images: screen capture, screen shot
animation < media: animate | gif, motion
memes < images: meme | gif, funny
video < media: clip, footage, 视频, 動画 | youtube, mp4, ffmpeg, tiktok
audio < media: sound, 音频 | mp3, voice, recording
speech_to_text < audio: transcription, transcribe, transcript, speech recognition, stt, asr | caption, subtitle, dictation
text_to_speech < audio: tts, speech synthesis, voice generation, read aloud | voiceover, narration
podcasts < audio: podcast | episode, listen
music < audio: song, playlist, 音乐 | album, artist, spotify, lyrics, chord, guitar, piano, band, melody
design: graphic design, 设计 | logo, typography, font, color, figma, canva, poster
user_interface < design: ui, ux, user experience | layout, wireframe, mockup, usability
accessibility < user_interface: a11y, wcag | screen reader, aria
three_d < design: 3d, 3d modeling, cad | blender, mesh
art < design: artwork, painting | museum, gallery, artist, sculpture, drawing, exhibition
`;
